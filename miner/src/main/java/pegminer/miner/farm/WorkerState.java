package pegminer.miner.farm;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import pegminer.miner.search.Find;

/** A worker as the coordinator knows it. The {@link FindVerifier} guards it. */
final class WorkerState {
  /** Whose finds are rehashed first. */
  enum Trust {
    PROVEN,
    UNKNOWN,
    SUSPECT
  }

  /** Each false find must be outweighed by this many true ones. */
  private static final int TRUE_PER_FALSE = 8;

  /** How much of the proven rate's evidence is carried from one job to the next. */
  private static final double MEMORY = 0.9;

  final String id;
  final Deque<Find> waiting = new ArrayDeque<>();
  String name = "";
  Instant lastHeard = Instant.MIN;
  long claimedRate;
  long jobHashes;
  long trueFinds;
  long falseFinds;

  /** When it began on this job. */
  Optional<Instant> since = Optional.empty();

  private double provenHashes;
  private double provenSeconds;

  WorkerState(String id) {
    this.id = id;
  }

  Trust trust() {
    return falseFinds * TRUE_PER_FALSE > trueFinds
        ? Trust.SUSPECT
        : trueFinds > 0 ? Trust.PROVEN : Trust.UNKNOWN;
  }

  void endJob(double hashes, Instant now) {
    since.ifPresent(
        start -> {
          provenHashes = provenHashes * MEMORY + hashes;
          provenSeconds =
              provenSeconds * MEMORY + (double) Duration.between(start, now).toMillis() / 1e3;
        });
    since = Optional.empty();
    jobHashes = 0;
    waiting.clear();
  }

  WorkerStats stats() {
    return new WorkerStats(
        name + "-" + WorkerReport.tagOf(id).substring(0, 6),
        claimedRate,
        provenSeconds > 0 ? provenHashes / provenSeconds : 0,
        trueFinds,
        falseFinds,
        lastHeard);
  }
}
