package pegminer.console.http;

import okio.ByteString;
import pegminer.text.SafeText;
import tools.jackson.databind.JsonNode;

/** An HTTP response. */
public record Reply(int status, String contentType, ByteString body) {
  public static Reply text(int status, String text) {
    return new Reply(status, "text/plain; charset=utf-8", ByteString.encodeUtf8(text + "\n"));
  }

  public static Reply json(JsonNode json) {
    return json(200, json);
  }

  public static Reply json(int status, JsonNode json) {
    return new Reply(status, "application/json", ByteString.encodeUtf8(SafeText.json(json)));
  }
}
