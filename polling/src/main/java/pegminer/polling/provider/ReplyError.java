package pegminer.polling.provider;

import tools.jackson.databind.JsonNode;

/**
 * What is wrong with a reply, whatever its HTTP status. Prices beside it are still read.
 *
 * @param overQuota whether the provider wants to be left alone for a while
 */
public record ReplyError(String text, boolean overQuota) {
  /** Only a short code is repeated: longer messages sometimes hold the API key. */
  static ReplyError coded(JsonNode code, boolean overQuota) {
    String text = code.asString("");
    return new ReplyError(
        text.matches("[\\w :.-]{1,40}") ? "error " + text : "an error", overQuota);
  }

  static ReplyError wrongBase() {
    return new ReplyError("no rates against USD", false);
  }
}
