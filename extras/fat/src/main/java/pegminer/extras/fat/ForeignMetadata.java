package pegminer.extras.fat;

import okio.ByteString;
import pegminer.extras.shared.ScriptJson;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * fatd passes on anyone's metadata as it was written, and one that a parser refuses would spoil the
 * whole reply.
 */
final class ForeignMetadata {
  /** No entry holds a deeper nesting or a longer number. */
  private static final int ENTRY_BYTES = 10 << 10;

  private static final JsonFactory SCANNER =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(ENTRY_BYTES)
                  .maxNumberLength(ENTRY_BYTES)
                  .build())
          .build();

  private ForeignMetadata() {}

  /**
   * Replaces bytes that are not UTF-8, and makes a string of each metadata that cannot be read
   * exactly.
   */
  static ByteString quoteUnreadable(ByteString reply) {
    String text = reply.utf8();
    StringBuilder rewritten = new StringBuilder();
    int copied = 0;
    try (JsonParser parser = SCANNER.createParser(ObjectReadContext.empty(), text.toCharArray())) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.PROPERTY_NAME && parser.currentName().equals("metadata")) {
          parser.nextToken();
          int start = (int) parser.currentTokenLocation().getCharOffset();
          parser.skipChildren().finishToken();
          int end = (int) parser.currentLocation().getCharOffset();
          rewritten
              .append(text, copied, start)
              .append(readableOrQuoted(text.substring(start, end)));
          copied = end;
        }
      }
    }
    return ByteString.encodeUtf8(rewritten.append(text, copied, text.length()).toString());
  }

  private static String readableOrQuoted(String json) {
    try {
      ScriptJson.readExactly(json);
      return json;
    } catch (IllegalArgumentException _) {
      return JsonNodeFactory.instance.stringNode(json).toString();
    }
  }
}
