package pegminer.miner.round;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.QuickGrader;
import pegminer.grader.RawRecord;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.submit.Submission;

/**
 * The entries of the block being built, gathered from the node's list of pending ones. That list is
 * emptied as the block ends, so it is followed closely until then, and nothing is ever taken out
 * here.
 */
final class PendingRecords {
  /** With more, the block is flooded, and is followed no further. */
  static final int MOST_ENTRIES = 1024;

  /** Long nonces are slow to hash, and honest ones have a few bytes. */
  private static final int MOST_NONCE_BYTES = 64 * MOST_ENTRIES;

  private static final int FETCHED_AT_ONCE = 8;

  /** A slow listing is followed by a rest of this many times its length. */
  private static final int REST_PER_LISTING = 4;

  private static final Duration LONGEST_LEAD = Duration.ofMillis(100);

  private final RoundServices services;
  private final Map<Hash, RawRecord> records = new LinkedHashMap<>();
  private boolean listed;
  private boolean flooded;
  private Duration listingTook = Duration.ZERO;
  private Instant lastTurn = Instant.MIN;

  PendingRecords(RoundServices services) {
    this.services = services;
  }

  /** Empty until the node has listed them, and where there are too many to grade in passing. */
  Optional<List<RawRecord>> all() {
    return listed && !flooded ? Optional.of(List.copyOf(records.values())) : Optional.empty();
  }

  /** A follower may list ours late, or never. */
  void add(Submission ours) {
    records.putIfAbsent(ours.entry().hash(), RawRecord.of(ours.entry()));
  }

  /**
   * When to ask next: four times a minute from minute 8, and from the deadline sixty times, with a
   * last look just before the end.
   *
   * @param deadline when our search of this block ends, or ended
   */
  Optional<Instant> nextTurn(ClockReading reading, Instant deadline) {
    if (flooded) {
      return Optional.empty();
    }
    Duration minute = reading.clock().minuteLength();
    Instant end = reading.expectedEnd();
    Duration rest = listingTook.multipliedBy(REST_PER_LISTING);
    Instant slowly = lastTurn.plus(longer(rest, minute.dividedBy(4)));
    if (lastTurn.isBefore(deadline)) {
      Instant next = Collections.max(List.of(slowly, end.minus(minute.multipliedBy(2))));
      return Optional.of(next.isBefore(deadline.minus(minute.dividedBy(10))) ? next : deadline);
    }
    Duration lead = Collections.min(List.of(LONGEST_LEAD, minute.dividedBy(100)));
    Instant lastLook = reading.scheduledEnd().minus(lead).minus(reading.latency());
    // Where the block has begun again, or ours ended long before it, there is no hurry yet.
    Instant hurryFrom = lastLook.minus(minute.dividedBy(2));
    if (lastTurn.isBefore(hurryFrom)) {
      return Optional.of(Collections.min(List.of(slowly, hurryFrom)));
    }
    return Optional.of(
        lastTurn.isBefore(lastLook)
            ? Collections.min(List.of(lastLook, lastTurn.plus(longer(rest, minute.dividedBy(60)))))
            : slowly);
  }

  /** Leaves the node alone in this turn. */
  void skipTurn() {
    lastTurn = now();
  }

  /**
   * Asks the node. It takes at most twice {@code limit}, and leaves what is left for the next turn.
   */
  void poll(Duration limit) {
    lastTurn = now();
    services
        .chain()
        .tryOnce(limit, (client, grader) -> fetchNew(client, grader, lastTurn.plus(limit)));
  }

  private void fetchNew(FactomdClient client, QuickGrader grader, Instant until)
      throws IOException {
    List<Hash> pending;
    try {
      pending = client.pendingEntries(services.network().recordChain());
    } finally {
      listingTook = Duration.between(lastTurn, now());
    }
    listed = true;
    List<Hash> missing = pending.stream().filter(hash -> !records.containsKey(hash)).toList();
    flooded = records.size() + missing.size() > MOST_ENTRIES;
    for (int from = 0;
        from < missing.size() && !flooded && now().isBefore(until);
        from += FETCHED_AT_ONCE) {
      fetch(missing.subList(from, Math.min(missing.size(), from + FETCHED_AT_ONCE)), grader, until);
      flooded = nonceBytes() > MOST_NONCE_BYTES;
    }
  }

  private void fetch(List<Hash> hashes, QuickGrader grader, Instant until) throws IOException {
    try {
      grader.fetch(hashes).forEach(record -> records.put(record.entryHash(), record));
    } catch (NodeException.NotFound _) {
      // A node can list an entry that it cannot serve yet. That must not keep the others out.
      for (int i = 0; hashes.size() > 1 && i < hashes.size() && now().isBefore(until); i++) {
        fetch(List.of(hashes.get(i)), grader, until);
      }
    }
  }

  private int nonceBytes() {
    return records.values().stream()
        .flatMap(record -> record.extIds().stream().limit(1))
        .mapToInt(nonce -> nonce.size())
        .sum();
  }

  private Instant now() {
    return services.clock().instant();
  }

  private static Duration longer(Duration a, Duration b) {
    return Collections.max(List.of(a, b));
  }
}
