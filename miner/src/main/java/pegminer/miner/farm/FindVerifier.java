package pegminer.miner.farm;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.grader.NetworkEffort;
import pegminer.miner.farm.WorkerState.Trust;
import pegminer.miner.search.Find;
import pegminer.miner.search.NonceRanking;

/**
 * Where reports arrive and finds are rehashed. Workers take turns, and those whose finds have held
 * go first, so a flood of false finds delays only its like. Any thread may call it.
 */
final class FindVerifier {
  private static final int MOST_MEMBERS = 200_000;
  private static final int MOST_WAITING_EACH = 2 * WorkerReport.MOST_FINDS;

  /** Unproven workers with finds waiting. A flood may come under a new name each time. */
  private static final int MOST_UNPROVEN_IN_LINE = 2048;

  private static final int MOST_UNPROVEN_MEMBERS = 20_000;

  private final BiFunction<Hash, ByteString, Difficulty> proofOfWork;
  private final Map<String, WorkerState> states = new HashMap<>();
  private final SequencedSet<String> unproven = new LinkedHashSet<>();
  private final Map<Trust, SequencedSet<WorkerState>> lines = new EnumMap<>(Trust.class);
  private final Map<DropReason, Long> dropped = new EnumMap<>(DropReason.class);
  private final Map<ByteString, WorkerState> finders = new HashMap<>();
  private Optional<Hash> job = Optional.empty();
  private NonceRanking ranking = new NonceRanking(1, Difficulty.ZERO);
  private long claimedHashes;
  private long mostClaimed;
  private long rehashed;

  private record PendingFind(WorkerState state, Hash job, Find find) {}

  FindVerifier(BiFunction<Hash, ByteString, Difficulty> proofOfWork) {
    this.proofOfWork = proofOfWork;
    Stream.of(Trust.values()).forEach(trust -> lines.put(trust, new LinkedHashSet<>()));
  }

  synchronized void open(Hash oprHash, Difficulty floor, int keep) {
    job = Optional.of(oprHash);
    ranking = new NonceRanking(keep, floor);
  }

  /** Ends the job, and returns the hashes that each of its proven workers claims. */
  synchronized List<Long> close(Instant now) {
    // A full ranking's last find sets the floor, and so is no evidence of work above it.
    Map<WorkerState, Long> above =
        ranking.best().stream()
            .filter(find -> find.difficulty().compareTo(ranking.floor()) > 0)
            .collect(
                Collectors.groupingBy(
                    find -> Objects.requireNonNull(finders.get(find.nonce())),
                    Collectors.counting()));
    double hashesPerFind = new NetworkEffort(1, ranking.floor()).hashes();
    List<Long> hashes =
        proven().filter(state -> state.since.isPresent()).map(state -> state.jobHashes).toList();
    states
        .values()
        .forEach(
            state -> state.endJob((double) above.getOrDefault(state, 0L) * hashesPerFind, now));
    lines.values().forEach(Set::clear);
    finders.clear();
    claimedHashes += hashes.stream().mapToLong(count -> count).sum();
    job = Optional.empty();
    notifyAll();
    return hashes;
  }

  synchronized void accept(WorkerReport report, Instant now) {
    Optional<WorkerState> found = memberFor(report.worker());
    if (found.isEmpty()) {
      drop(DropReason.OVERFLOW, 1);
      return;
    }
    WorkerState state = found.get();
    state.name = report.name();
    state.lastHeard = now;
    state.claimedRate = report.hashrate();
    if (job.isEmpty() || !report.oprHash().equals(job)) {
      drop(DropReason.STALE, report.finds().size());
      return;
    }
    state.since = state.since.or(() -> Optional.of(now));
    state.jobHashes = Math.max(state.jobHashes, report.hashes());
    report.finds().forEach(find -> enqueue(state, find));
    notifyAll();
  }

  /** Rehashes one find, waiting up to {@code patience} for one. It holds no lock meanwhile. */
  void rehashNext(Duration patience) throws InterruptedException {
    Optional<PendingFind> pending = nextTurn(patience);
    if (pending.isPresent()) {
      settle(pending.get(), proofOfWork.apply(pending.get().job(), pending.get().find().nonce()));
    }
  }

  /** Whether a find that may well be true is waiting. */
  synchronized boolean isBusy() {
    return !line(Trust.PROVEN).isEmpty() || !line(Trust.UNKNOWN).isEmpty();
  }

  synchronized List<Find> best() {
    return ranking.best();
  }

  synchronized Difficulty floor() {
    return ranking.floor();
  }

  synchronized void forgetSilentSince(Instant limit) {
    states.values().removeIf(state -> state.lastHeard.isBefore(limit) && state.since.isEmpty());
    states.values().stream()
        .filter(state -> state.lastHeard.isBefore(limit))
        .forEach(state -> state.claimedRate = 0);
    unproven.retainAll(states.keySet());
  }

  /** Workers that are not suspect. In a large farm, most have had no find yet. */
  synchronized long size() {
    return states.values().stream().filter(state -> state.trust() != Trust.SUSPECT).count();
  }

  synchronized boolean isProven(String worker) {
    WorkerState state = states.get(worker);
    return state != null && state.trust() == Trust.PROVEN;
  }

  /** Like the hashes, of proven workers alone. */
  synchronized double claimedRate() {
    return proven().mapToDouble(state -> (double) state.claimedRate).sum();
  }

  synchronized List<WorkerStats> stats() {
    return states.values().stream().map(WorkerState::stats).toList();
  }

  /**
   * How long the workers that are still reporting have hashed for the finds in the ranking, by
   * their claims. It is 0 while some of their finds are yet to be ranked.
   */
  synchronized double secondsRanked() {
    long hashes =
        proven().filter(state -> state.claimedRate > 0).mapToLong(state -> state.jobHashes).sum();
    return hashes > 0 && line(Trust.PROVEN).isEmpty() ? (double) hashes / claimedRate() : 0;
  }

  synchronized long claimedHashes() {
    // A counter must not fall when a worker turns suspect.
    mostClaimed =
        Math.max(mostClaimed, claimedHashes + proven().mapToLong(state -> state.jobHashes).sum());
    return mostClaimed;
  }

  synchronized long rehashed() {
    return rehashed;
  }

  synchronized void drop(DropReason reason, int count) {
    dropped.merge(reason, (long) count, Long::sum);
  }

  synchronized long dropped(DropReason reason) {
    return dropped.getOrDefault(reason, 0L);
  }

  private Optional<WorkerState> memberFor(String worker) {
    if (!states.containsKey(worker) && states.size() < MOST_MEMBERS) {
      states.put(worker, new WorkerState(worker));
      unproven.add(worker);
      if (unproven.size() > MOST_UNPROVEN_MEMBERS) {
        states.remove(unproven.removeFirst());
      }
    }
    return Optional.ofNullable(states.get(worker));
  }

  private void enqueue(WorkerState state, Find find) {
    Set<WorkerState> line = line(state.trust());
    boolean lineIsFull =
        state.trust() != Trust.PROVEN
            && line.size() >= MOST_UNPROVEN_IN_LINE
            && !line.contains(state);
    if (finders.containsKey(find.nonce()) || state.waiting.contains(find)) {
      drop(DropReason.REPEATED, 1);
    } else if (lineIsFull || state.waiting.size() >= MOST_WAITING_EACH) {
      drop(DropReason.OVERFLOW, 1);
    } else if (ranking.admits(find.difficulty().bits())) {
      state.waiting.add(find);
      line.add(state);
    }
  }

  private synchronized Optional<PendingFind> nextTurn(Duration patience)
      throws InterruptedException {
    Optional<PendingFind> pending = takeTurn();
    if (pending.isEmpty() && patience.isPositive()) {
      TimeUnit.NANOSECONDS.timedWait(this, patience.toNanos());
    }
    return pending;
  }

  private Optional<PendingFind> takeTurn() {
    for (SequencedSet<WorkerState> line : lines.values()) {
      while (!line.isEmpty()) {
        WorkerState state = line.getFirst();
        // The floor may have passed them while they waited.
        state.waiting.removeIf(find -> !ranking.admits(find.difficulty().bits()));
        if (!state.waiting.isEmpty()) {
          return Optional.of(new PendingFind(state, job.orElseThrow(), state.waiting.remove()));
        }
        line.remove(state);
      }
    }
    return Optional.empty();
  }

  private synchronized void settle(PendingFind pending, Difficulty actual) {
    WorkerState state = pending.state();
    Find find = pending.find();
    rehashed++;
    if (!job.equals(Optional.of(pending.job()))) {
      return;
    }
    line(state.trust()).remove(state);
    if (!actual.equals(find.difficulty())) {
      state.falseFinds++;
      drop(DropReason.FALSE, 1);
    } else if (finders.putIfAbsent(find.nonce(), state) == null) {
      state.trueFinds++;
      unproven.remove(state.id);
      ranking.offer(find);
    }
    Set<WorkerState> line = line(state.trust());
    if (state.trust() == Trust.SUSPECT && line.size() >= MOST_UNPROVEN_IN_LINE) {
      state.waiting.clear();
    }
    if (!state.waiting.isEmpty()) {
      line.add(state);
    }
  }

  private Stream<WorkerState> proven() {
    return states.values().stream().filter(state -> state.trust() == Trust.PROVEN);
  }

  private SequencedSet<WorkerState> line(Trust trust) {
    return Objects.requireNonNull(lines.get(trust));
  }
}
