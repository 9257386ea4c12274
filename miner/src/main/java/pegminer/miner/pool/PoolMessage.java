package pegminer.miner.pool;

import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import okio.ByteString;
import pegminer.grader.Difficulty;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A line from the pool. Every parameter is a string. */
public sealed interface PoolMessage {
  /** The answer to one of our requests. Only the subscription's has a nonce prefix. */
  record Answer(int id, boolean success, Optional<ByteString> prefix) implements PoolMessage {}

  /** {@code job} is the height, and both strings must go back as they came. */
  record Notify(String job, String oprHash) implements PoolMessage {}

  record SetTarget(Difficulty target) implements PoolMessage {}

  record SetNonce(ByteString prefix) implements PoolMessage {}

  record StopMining() implements PoolMessage {}

  record ShowMessage(String text) implements PoolMessage {}

  record GetVersion(int id) implements PoolMessage {}

  record Reconnect(String host, int port, Duration delay) implements PoolMessage {}

  /** Empty for a line that is malformed, or of a method that is not known. */
  static Optional<PoolMessage> parse(byte[] line) {
    try {
      JsonNode json = JsonMapper.shared().readTree(line);
      JsonNode params = json.path("params");
      return Optional.ofNullable(
          switch (json.path("method").stringValue("")) {
            case "" -> answer(json);
            case "mining.notify" ->
                new Notify(param(params, 0, "\\d{1,10}"), param(params, 1, "\\p{XDigit}{64}"));
            case "mining.set_target" ->
                new SetTarget(
                    new Difficulty(
                        HexFormat.fromHexDigitsToLong(
                            param(params, 0, "(0x)?\\p{XDigit}{1,16}").replace("0x", ""))));
            case "mining.set_nonce" -> new SetNonce(prefix(param(params, 0, "\\d{1,10}")));
            case "mining.stop_mining" -> new StopMining();
            case "client.show_message" -> new ShowMessage(param(params, 0, "(?s).*"));
            case "client.get_version" -> new GetVersion(json.required("id").intValue());
            case "client.reconnect" ->
                new Reconnect(
                    param(params, 0, "\\S{1,253}"),
                    Integer.parseInt(param(params, 1, "\\d{1,5}")),
                    Duration.ofSeconds(
                        params.size() > 2 ? Long.parseLong(param(params, 2, "\\d{1,9}")) : 0));
            default -> null;
          });
    } catch (JacksonException | IllegalArgumentException _) {
      return Optional.empty();
    }
  }

  private static Answer answer(JsonNode json) {
    JsonNode result = json.path("result");
    return new Answer(
        json.required("id").intValue(),
        !json.hasNonNull("error") && (result.isArray() || result.booleanValue(false)),
        result
            .valueStream()
            .filter(item -> item.path("type").stringValue("").equals("mining.set_nonce"))
            .findFirst()
            .map(item -> prefix(item.path("id").stringValue(""))));
  }

  private static ByteString prefix(String decimal) {
    return ByteString.decodeHex(HexFormat.of().toHexDigits(Integer.parseUnsignedInt(decimal)));
  }

  private static String param(JsonNode params, int index, String form) {
    return params
        .path(index)
        .stringValueOpt()
        .filter(text -> text.matches(form))
        .orElseThrow(IllegalArgumentException::new);
  }
}
