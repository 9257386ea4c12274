package pegminer.miner.farm;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.lxrhash.TableSpec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What the coordinator tells the workers. Without a job, it still names the table to get ready.
 *
 * @param coordinator made up by each run, so that workers notice a restart and send their finds
 *     again
 * @param reportEvery grows with the farm, so that the coordinator's load does not
 */
record JobMessage(String coordinator, int tableBits, Duration reportEvery, Optional<Work> work) {
  static final int MOST_KEPT = 1024;
  private static final int MOST_CHECKPOINTS = 10;
  private static final long MOST_MILLIS = 86_400_000;

  /**
   * A job.
   *
   * @param keep the size of the coordinator's ranking
   * @param submit how many of those can be submitted
   * @param left a deadline, as time left, since clocks differ
   * @param checkpoints as a job's; absent from an earlier release's coordinator, which expects
   *     finds as they come
   */
  record Work(
      Hash oprHash,
      Difficulty floor,
      int keep,
      int submit,
      Duration left,
      Optional<List<Duration>> checkpoints) {}

  byte[] encode() {
    ObjectNode json =
        MessageCodec.message()
            .put("coordinator", coordinator)
            .put("table_bits", tableBits)
            .put("report_ms", reportEvery.toMillis());
    work.ifPresent(
        job ->
            json.put("opr_hash", job.oprHash().toString())
                .put("floor", job.floor().toString())
                .put("keep", job.keep())
                .put("submit", job.submit())
                .put("left_ms", Math.max(0, job.left().toMillis())));
    work.flatMap(Work::checkpoints)
        .ifPresent(
            all -> json.putPOJO("checkpoints_ms", all.stream().map(Duration::toMillis).toList()));
    return MessageCodec.bytes(json);
  }

  static JobMessage decode(byte[] bytes) throws MessageCodec.Unreadable {
    return MessageCodec.read(
        bytes,
        json ->
            new JobMessage(
                MessageCodec.text(json, "coordinator", MessageCodec.WORD),
                (int)
                    MessageCodec.number(json, "table_bits", TableSpec.MIN_BITS, TableSpec.MAX_BITS),
                Duration.ofMillis(MessageCodec.number(json, "report_ms", 100, 600_000)),
                MessageCodec.oprHash(json).map(hash -> workIn(json, hash))));
  }

  private static Work workIn(JsonNode json, Hash oprHash) {
    return new Work(
        oprHash,
        MessageCodec.difficulty(json, "floor"),
        (int) MessageCodec.number(json, "keep", 1, MOST_KEPT),
        (int) MessageCodec.number(json, "submit", 1, MOST_KEPT),
        Duration.ofMillis(MessageCodec.number(json, "left_ms", 0, MOST_MILLIS)),
        checkpointsIn(json));
  }

  private static Optional<List<Duration>> checkpointsIn(JsonNode json) {
    JsonNode millis = json.get("checkpoints_ms");
    if (millis == null) {
      return Optional.empty();
    }
    if (!millis.isArray() || millis.size() > MOST_CHECKPOINTS) {
      throw new IllegalArgumentException();
    }
    return Optional.of(
        millis
            .valueStream()
            .map(before -> Duration.ofMillis(MessageCodec.number(before, 0, MOST_MILLIS)))
            .toList());
  }
}
