package pegminer.grader.fat2;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.fat2.Transaction.Conversion;
import pegminer.grader.fat2.Transaction.Output;
import pegminer.grader.fat2.Transaction.Transfer;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A batch's content. pegnetd compares lengths to find unknown keys, so a key may be in any letter
 * case but a key or a ticker may not be escaped. {@code null} is a zero amount or address.
 */
final class BatchJson {
  /** An entry's size is the only limit that pegnetd has. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(10_240)
                  .maxNumberLength(10_240)
                  .build())
          .build();

  private final String text;
  private final JsonParser parser;

  private BatchJson(String text, JsonParser parser) {
    this.text = text;
    this.parser = parser;
  }

  static Batch decode(ByteString content) throws InvalidBatchException {
    // One character for each byte, since Go lets metadata hold any bytes.
    String text = content.string(StandardCharsets.ISO_8859_1);
    try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), text.toCharArray())) {
      parser.nextToken();
      Batch batch = new BatchJson(text, parser).batch();
      require(parser.nextToken() == null, "there is text after the batch");
      return batch;
    } catch (JacksonException _) {
      throw new InvalidBatchException("the content is not JSON, or holds a number beyond 63 bits");
    } catch (IllegalArgumentException e) {
      throw new InvalidBatchException(String.valueOf(e.getMessage()));
    }
  }

  static ByteString encode(Batch batch) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("version", 1);
    ArrayNode transactions = json.putArray("transactions");
    for (Transaction transaction : batch.transactions()) {
      ObjectNode item = transactions.addObject();
      item.putObject("input")
          .put("address", transaction.from().toString())
          .put("amount", transaction.amount())
          .put("type", transaction.ticker().name());
      switch (transaction) {
        case Conversion conversion -> item.put("conversion", conversion.into().name());
        case Transfer transfer ->
            transfer
                .outputs()
                .forEach(
                    out ->
                        item.withArrayProperty("transfers")
                            .addObject()
                            .put("address", out.address().toString())
                            .put("amount", out.amount()));
      }
    }
    return ByteString.encodeUtf8(json.toString());
  }

  private Batch batch() {
    Field<Long> version = new Field<>("version", this::amount);
    Field<List<Transaction>> transactions =
        new Field<>("transactions", () -> array(this::transaction));
    object(version, transactions);
    require(version.required() == 1, "the version is not 1");
    return new Batch(transactions.required());
  }

  private Transaction transaction() {
    Field<FactoidAddress> from = new Field<>("address", this::address);
    Field<Long> amount = new Field<>("amount", this::amount);
    Field<Ticker> ticker = new Field<>("type", this::ticker);
    Field<List<Output>> outputs = new Field<>("transfers", () -> array(this::output));
    Field<Ticker> into = new Field<>("conversion", this::ticker);
    object(
        new Field<>("input", () -> object(from, amount, ticker)),
        outputs,
        into,
        new Field<>("metadata", parser::skipChildren));
    require(
        outputs.value.isPresent() != into.value.isPresent(),
        "a transaction has either transfers or a conversion");
    return into.value.isPresent()
        ? new Conversion(from.required(), amount.required(), ticker.required(), into.required())
        : new Transfer(from.required(), amount.required(), ticker.required(), outputs.required());
  }

  private Output output() {
    Field<FactoidAddress> address = new Field<>("address", this::address);
    Field<Long> amount = new Field<>("amount", this::amount);
    object(address, amount);
    return new Output(address.required(), amount.required());
  }

  private FactoidAddress address() {
    if (parser.hasToken(JsonToken.VALUE_NULL)) {
      return new FactoidAddress(Hash.ZERO);
    }
    require(parser.hasToken(JsonToken.VALUE_STRING), "an address is not a string");
    return FactoidAddress.parse(parser.getString());
  }

  private long amount() {
    if (parser.hasToken(JsonToken.VALUE_NULL)) {
      return 0;
    }
    require(
        parser.hasToken(JsonToken.VALUE_NUMBER_INT) && !parser.getString().startsWith("-"),
        "an amount or the version is not a whole number from 0");
    return parser.getLongValue();
  }

  private Ticker ticker() {
    require(parser.hasToken(JsonToken.VALUE_STRING), "a ticker is not a string");
    return new Ticker(unescapedText());
  }

  /** Reads each of the object's keys into its field, and returns the keys. */
  private Set<String> object(Field<?>... fields) {
    require(parser.hasToken(JsonToken.START_OBJECT), "an object is expected and is not there");
    Set<String> seen = new HashSet<>();
    while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
      String key = unescapedText().toLowerCase(Locale.ROOT);
      Optional<Field<?>> field = Stream.of(fields).filter(f -> f.key.equals(key)).findFirst();
      require(field.isPresent() && seen.add(key), "a key is unknown or repeated");
      parser.nextToken();
      field.orElseThrow().read();
    }
    return seen;
  }

  private <T> List<T> array(Supplier<T> element) {
    require(parser.hasToken(JsonToken.START_ARRAY), "an array is expected and is not there");
    List<T> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(element.get());
    }
    return items;
  }

  private String unescapedText() {
    String value = parser.getString();
    require(
        text.startsWith('"' + value + '"', (int) parser.currentTokenLocation().getCharOffset()),
        "a key or a ticker holds an escape");
    return value;
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(fault);
    }
  }

  private static final class Field<T> {
    final String key;
    final Supplier<T> reader;
    Optional<T> value = Optional.empty();

    Field(String key, Supplier<T> reader) {
      this.key = key;
      this.reader = reader;
    }

    void read() {
      value = Optional.of(reader.get());
    }

    T required() {
      return value.orElseThrow(
          () -> new IllegalArgumentException("the key " + key + " is missing"));
    }
  }
}
