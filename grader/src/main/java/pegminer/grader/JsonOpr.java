package pegminer.grader;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import okio.ByteString;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;

/**
 * The content of version 1 records. Jackson checks the syntax; what the tokens mean follows Go's
 * encoding/json, which decodes each key over whatever an earlier one left.
 */
final class JsonOpr {
  /** Go has no limit that an entry's 10 KiB can reach, so Jackson must have none either. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Short.MAX_VALUE)
                  .maxNumberLength(Short.MAX_VALUE)
                  .build())
          .build();

  /** Any one escape. Group 1 is half a surrogate pair that stands alone. */
  private static final Pattern ESCAPE =
      Pattern.compile(
          """
          \\\\u[dD][89abAB]\\p{XDigit}{2} \\\\u[dD][c-fC-F]\\p{XDigit}{2}
          | (\\\\u[dD][89a-fA-F]\\p{XDigit}{2})
          | \\\\.
          """,
          Pattern.COMMENTS);

  private static final char LONG_S = '\u017F';

  private final JsonParser in;
  private final Map<String, Double> prices = new HashMap<>();
  private String address = "";
  private String minerId = "";
  private int height;

  // A repeated array overwrites the earlier one in place, so a null in it shows the old element.
  private final List<String> winnerSlots = new ArrayList<>();
  private int winnerCount;

  private JsonOpr(JsonParser in) {
    this.in = in;
  }

  static Opr decode(ByteString content) throws InvalidRecordException {
    // From text, not bytes: Go replaces bad UTF-8, and knows no byte-order mark or UTF-16.
    try (JsonParser in =
        JSON.createParser(ObjectReadContext.empty(), withoutLoneSurrogates(content.utf8()))) {
      return new JsonOpr(in).read();
    } catch (JacksonException _) {
      throw malformed("it is not JSON, or a number is out of range");
    }
  }

  static ByteString encode(Opr opr) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(ObjectWriteContext.empty(), text)) {
      out.writeStartObject();
      out.writeStringProperty("coinbase", opr.address());
      out.writeNumberProperty("dbht", opr.height());
      out.writeArrayPropertyStart("winners");
      opr.previousWinners().forEach(out::writeString);
      out.writeEndArray();
      out.writeStringProperty("minerid", opr.minerId());
      out.writeObjectPropertyStart("assets");
      for (int asset = 0; asset < opr.prices().size(); asset++) {
        BigDecimal price = BigDecimal.valueOf(opr.prices().dollars(asset));
        out.writeName(OprVersion.V1.assets().get(asset));
        out.writeNumber(price.stripTrailingZeros().toPlainString());
      }
      out.writeEndObject();
      out.writeEndObject();
    }
    return ByteString.encodeUtf8(text.toString());
  }

  private Opr read() throws InvalidRecordException {
    require(in.nextToken() == JsonToken.START_OBJECT, "it is not an object");
    while (in.nextToken() == JsonToken.PROPERTY_NAME) {
      String key = folded(in.currentName());
      in.nextToken();
      switch (key) {
        case "coinbase" -> address = stringOr(address);
        case "minerid" -> minerId = stringOr(minerId);
        case "dbht" -> readHeight();
        case "winners" -> readWinners();
        case "assets" -> readPrices();
        default -> in.skipChildren();
      }
    }
    require(in.nextToken() == null, "text follows the object");
    return new Opr(address, minerId, height, winnerSlots.subList(0, winnerCount), orderedPrices());
  }

  private String stringOr(String earlier) throws InvalidRecordException {
    if (isNull()) {
      return earlier;
    }
    require(in.hasToken(JsonToken.VALUE_STRING), "a string is of another type");
    return in.getString();
  }

  private void readHeight() throws InvalidRecordException {
    if (!isNull()) {
      require(in.hasToken(JsonToken.VALUE_NUMBER_INT), "the height is not an integer");
      height = in.getIntValue();
    }
  }

  private void readWinners() throws InvalidRecordException {
    winnerCount = 0;
    if (!isNull()) {
      require(in.isExpectedStartArrayToken(), "the winners are not an array");
      for (; in.nextToken() != JsonToken.END_ARRAY; winnerCount++) {
        if (winnerCount == winnerSlots.size()) {
          winnerSlots.add("");
        }
        winnerSlots.set(winnerCount, stringOr(winnerSlots.get(winnerCount)));
      }
    }
    if (winnerCount == 0) {
      winnerSlots.clear();
    }
  }

  private void readPrices() throws InvalidRecordException {
    if (isNull()) {
      prices.clear();
      return;
    }
    require(in.isExpectedStartObjectToken(), "the assets are not an object");
    while (in.nextToken() == JsonToken.PROPERTY_NAME) {
      String ticker = in.currentName();
      require(in.nextToken().isNumeric() || isNull(), "a price is not a number");
      double price = isNull() ? 0 : Double.parseDouble(in.getString());
      require(Double.isFinite(price), "a price is out of range");
      prices.put(ticker, price);
    }
  }

  private Prices orderedPrices() throws InvalidRecordException {
    List<String> assets = OprVersion.V1.assets();
    double[] ordered = new double[assets.size()];
    for (int i = 0; i < ordered.length; i++) {
      Double price = prices.get(assets.get(i));
      if (price == null) {
        throw new InvalidRecordException(Refusal.ASSETS, assets.get(i) + " is missing");
      }
      ordered[i] = price;
    }
    return Prices.ofDollars(ordered);
  }

  private boolean isNull() {
    return in.hasToken(JsonToken.VALUE_NULL);
  }

  /** Go reads half a surrogate pair as U+FFFD, where Jackson would refuse a key that has one. */
  private static String withoutLoneSurrogates(String json) {
    return ESCAPE.matcher(json).replaceAll(escape -> escape.group(1) == null ? "$0" : "\uFFFD");
  }

  /** Go's case folding. Java's own would also take the Turkish dotted and dotless i for an i. */
  private static String folded(String key) {
    char[] letters = key.replace(LONG_S, 's').toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (letters[i] >= 'A' && letters[i] <= 'Z') {
        letters[i] = Character.toLowerCase(letters[i]);
      }
    }
    return new String(letters);
  }

  private static void require(boolean condition, String fault) throws InvalidRecordException {
    if (!condition) {
      throw malformed(fault);
    }
  }

  private static InvalidRecordException malformed(String fault) {
    return new InvalidRecordException(Refusal.UNDECODABLE, fault);
  }
}
