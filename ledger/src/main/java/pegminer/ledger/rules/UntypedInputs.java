package pegminer.ledger.rules;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import pegminer.factom.Entry;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/**
 * Finds the one malformed batch that pegnetd lets in. It checks an input by its length, so one
 * without a {@code type} passes if other keys make up for it. pegnetd then stalls if the amount is
 * 0.
 */
public final class UntypedInputs {
  private static final JsonFactory JSON = new JsonFactory();
  private static final Pattern STRING_OR_SPACE =
      Pattern.compile("(\"(?:[^\"\\\\]|\\\\.)*+\")|\\s++");

  /** The batch, its list of transactions, and one of them. */
  private static final int TRANSACTION_DEPTH = 3;

  /** What pegnetd expects around the address and the amount. */
  private static final int EXPECTED_LENGTH =
      "{'address':,'amount':,'type':'invalid token type'}".length();

  private UntypedInputs() {}

  /**
   * Whether the entry is laid out as a signed batch and has such an input. The signature is not
   * checked.
   */
  public static boolean areIn(Entry entry) {
    if (entry.extIds().size() != 3) {
      return false;
    }
    String compact =
        STRING_OR_SPACE
            .matcher(entry.content().string(StandardCharsets.ISO_8859_1))
            .replaceAll("$1");
    try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), compact.toCharArray())) {
      while (parser.nextToken() != null) {
        if (parser.hasToken(JsonToken.PROPERTY_NAME)
            && parser.streamReadContext().getNestingDepth() == TRANSACTION_DEPTH
            && parser.currentName().equalsIgnoreCase("input")
            && parser.nextToken() == JsonToken.START_OBJECT
            && passesWithoutType(parser)) {
          return true;
        }
      }
      return false;
    } catch (JacksonException _) {
      return false;
    }
  }

  private static boolean passesWithoutType(JsonParser input) {
    long start = input.currentTokenLocation().getCharOffset();
    Map<String, Long> lengths = new HashMap<>();
    boolean typed = false;
    while (input.nextToken() == JsonToken.PROPERTY_NAME) {
      String key = input.currentName().toLowerCase(Locale.ROOT);
      typed |= input.nextToken() != JsonToken.VALUE_NULL && key.equals("type");
      long valueStart = input.currentTokenLocation().getCharOffset();
      input.skipChildren().finishToken();
      lengths.put(key, input.currentLocation().getCharOffset() - valueStart);
    }
    long length = input.currentLocation().getCharOffset() - start;
    return !typed
        && length
            == EXPECTED_LENGTH
                + lengths.getOrDefault("address", 0L)
                + lengths.getOrDefault("amount", 0L);
  }
}
