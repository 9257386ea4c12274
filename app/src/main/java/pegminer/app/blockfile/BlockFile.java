package pegminer.app.blockfile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import okio.ByteString;
import pegminer.console.input.UsageException;
import pegminer.factom.Hash;
import pegminer.grader.BlockRules;
import pegminer.grader.Network;
import pegminer.grader.OprVersion;
import pegminer.grader.RawRecord;
import pegminer.grader.schedule.Activation;
import pegminer.grader.staking.StakingRules;
import pegminer.text.TextFile;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.util.TokenBuffer;

/**
 * A main network block in the JSON of the Go grader's test data. As in Go, keys match in any letter
 * case and {@code null} is an empty list or no bytes.
 *
 * @param tableBits the table that the file says it was mined on
 */
public record BlockFile(
    Path path, BlockRules rules, List<RawRecord> entries, OptionalInt tableBits) {
  private static final int MAX_BYTES = 256 << 20;

  /** An entry has at most 10 KiB, and so some 5,000 ExtIDs. */
  private static final int MAX_TOKENS_IN_A_VALUE = 20_000;

  /** For a file of staking records, which has the same form. */
  public StakingRules stakingRules() {
    return StakingRules.at(Network.MAINNET, rules.height())
        .orElseThrow(
            () ->
                new UsageException(
                    "%s has no staking records: Height must be %s or more"
                        .formatted(path, Activation.STAKING.heightOn(Network.MAINNET))));
  }

  /** Reads an entry at a time, so that a file that is wrong is refused before it fills the heap. */
  public static BlockFile read(Path path) {
    return read(path, JsonNodeFactory.instance.objectNode());
  }

  /** Staking records name no previous winners, so the file need not either. */
  public static BlockFile readStaking(Path path) {
    return read(path, JsonNodeFactory.instance.objectNode().putNull("previouswinners"));
  }

  /** {@code head} holds defaults for the keys beside the entries. */
  private static BlockFile read(Path path, ObjectNode head) {
    try (JsonParser parser =
        JsonMapper.shared().createParser(TextFile.readLeniently(path, MAX_BYTES))) {
      Optional<List<RawRecord>> entries = Optional.empty();
      boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
      while (isObject && parser.nextToken() == JsonToken.PROPERTY_NAME) {
        String key = TextFile.trim(parser.currentName()).toLowerCase(Locale.ROOT);
        parser.nextToken();
        switch (key) {
          case "entries" -> entries = Optional.of(entries(parser));
          case "height", "previouswinners", "tablebits" -> head.set(key, value(parser, key));
          default -> parser.skipChildren();
        }
      }
      if (isObject && parser.nextToken() != null) {
        throw new StreamReadException(parser, "more follows the object");
      }
      JsonNode bits = field(head, "TableBits");
      return new BlockFile(
          path,
          rules(head),
          entries.orElseThrow(() -> new IllegalArgumentException("Entries must be an array")),
          bits.isInt() ? OptionalInt.of(bits.intValue()) : OptionalInt.empty());
    } catch (IOException e) {
      throw new UsageException("cannot read the block file " + path + ": " + TextFile.reason(e));
    } catch (JacksonException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new UsageException(
          path + " is not valid JSON" + line + "; a block file is one JSON object");
    } catch (IllegalArgumentException e) {
      throw new UsageException(path + " is not a block file: " + e.getMessage());
    }
  }

  private static List<RawRecord> entries(JsonParser parser) {
    boolean isArray = parser.isExpectedStartArrayToken();
    require(isArray || parser.hasToken(JsonToken.VALUE_NULL), "Entries must be an array");
    List<RawRecord> entries = new ArrayList<>();
    while (isArray && parser.nextToken() != JsonToken.END_ARRAY) {
      String name = "Entries[" + entries.size() + "]";
      entries.add(entry(value(parser, name), name));
    }
    return entries;
  }

  /** The value that the parser is at the start of. */
  private static JsonNode value(JsonParser parser, String name) {
    try (TokenBuffer tokens = TokenBuffer.forGeneration()) {
      for (int depth = 0, count = 0; ; parser.nextToken()) {
        require(++count <= MAX_TOKENS_IN_A_VALUE, name + " holds too many values");
        tokens.copyCurrentEvent(parser);
        depth +=
            parser.currentToken().isStructStart()
                ? 1
                : parser.currentToken().isStructEnd() ? -1 : 0;
        if (depth == 0) {
          return JsonMapper.shared().readTree(tokens.asParser());
        }
      }
    }
  }

  private static BlockRules rules(JsonNode json) {
    JsonNode height = field(json, "Height");
    require(height.isInt(), "Height must be there, as a whole number without quotes");
    require(
        height.intValue() >= Network.MAINNET.firstHeight(),
        "Height must be a main network height, " + Network.MAINNET.firstHeight() + " or more");
    OprVersion version = Network.MAINNET.versionAt(height.intValue()).orElseThrow();
    List<String> winners =
        list(
            field(json, "PreviousWinners"),
            "PreviousWinners",
            (node, name) -> text(node, name).toLowerCase(Locale.ROOT));
    BlockRules rules = new BlockRules(height.intValue(), version, winners);
    require(
        rules.takesThisManyWinners()
            && (winners.stream().allMatch(String::isEmpty)
                || winners.stream().allMatch(w -> w.matches("[0-9a-f]{16}"))),
        "PreviousWinners must be "
            + version.winners()
            + " short hashes of 16 hex digits, or all empty");
    return rules;
  }

  private static RawRecord entry(JsonNode json, String name) {
    String hash = text(field(json, "Hash"), name + ".Hash");
    require(hash.matches("\\p{XDigit}{64}"), name + ".Hash must be 64 hex digits");
    return new RawRecord(
        Hash.parse(hash),
        list(field(json, "ExtIDs"), name + ".ExtIDs", BlockFile::bytes),
        bytes(field(json, "Content"), name + ".Content"));
  }

  private static ByteString bytes(JsonNode json, String name) {
    ByteString bytes = json.isNull() ? ByteString.EMPTY : ByteString.decodeBase64(text(json, name));
    if (bytes == null) {
      throw new IllegalArgumentException(name + " must be Base64");
    }
    return bytes;
  }

  private static String text(JsonNode json, String name) {
    require(json.isString(), name + " must be a string");
    return TextFile.trim(json.stringValue());
  }

  private static <T> List<T> list(
      JsonNode json, String name, BiFunction<JsonNode, String, T> item) {
    require(json.isArray() || json.isNull(), name + " must be an array");
    List<T> items = new ArrayList<>();
    json.forEach(element -> items.add(item.apply(element, name + "[" + items.size() + "]")));
    return items;
  }

  private static JsonNode field(JsonNode object, String name) {
    return object
        .propertyStream()
        .filter(property -> TextFile.trim(property.getKey()).equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(fault);
    }
  }
}
