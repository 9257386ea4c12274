package pegminer.miner.farm;

import java.util.Comparator;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * What coordinators tell each other.
 *
 * @param started Unix milliseconds on its own clock, which only has to give both sides the same
 *     order
 * @param active false while it is still listening for another
 */
record CoordinatorHeartbeat(String coordinator, long started, boolean active) {
  private static final Comparator<CoordinatorHeartbeat> PRECEDENCE =
      Comparator.comparing((CoordinatorHeartbeat heartbeat) -> !heartbeat.active)
          .thenComparingLong(CoordinatorHeartbeat::started)
          .thenComparing(CoordinatorHeartbeat::coordinator);

  boolean yieldsTo(CoordinatorHeartbeat other) {
    return PRECEDENCE.compare(other, this) < 0;
  }

  byte[] encode() {
    return MessageCodec.bytes(
        MessageCodec.message().setAll(JsonMapper.shared().<ObjectNode>valueToTree(this)));
  }

  static CoordinatorHeartbeat decode(byte[] bytes) throws MessageCodec.Unreadable {
    return MessageCodec.read(
        bytes,
        json ->
            new CoordinatorHeartbeat(
                MessageCodec.text(json, "coordinator", MessageCodec.WORD),
                MessageCodec.number(json, "started", 0, Long.MAX_VALUE),
                json.required("active").booleanValue()));
  }
}
