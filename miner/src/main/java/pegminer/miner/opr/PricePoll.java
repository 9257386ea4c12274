package pegminer.miner.opr;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import pegminer.polling.ChainEvidence;
import pegminer.polling.PriceOracle;
import pegminer.polling.Selection;

/**
 * Keeps price polls off the round's critical path. One begins a minute before the record is built,
 * and whatever has not answered by then is done without.
 */
public final class PricePoll {
  /** How long a poll that began late is given, so that its quickest source is not its only one. */
  private static final Duration HEAD_START = Duration.ofSeconds(2);

  private static final Duration LOOK_AGAIN = Duration.ofMillis(25);

  /** A poll from minute 9 still serves in minute 1. */
  private static final int RECENT_MINUTES = 3;

  private final PriceOracle oracle;
  private final InstantSource clock;
  private CompletableFuture<?> answered = CompletableFuture.completedFuture(true);
  private Instant begun = Instant.MIN;
  private boolean early;

  public PricePoll(PriceOracle oracle, InstantSource clock) {
    this.oracle = oracle;
    this.clock = clock;
  }

  /** Begins the poll for the next record, and returns at once. */
  void beginEarly(List<String> assets) {
    begin(assets);
    early = true;
  }

  /** Waits only for a poll that began late, or while an asset has no price at all. */
  Selection prices(List<String> assets, ChainEvidence chain, Duration minute)
      throws InterruptedException {
    if (!early || !isRecent(minute)) {
      begin(assets);
      await(Collections.min(List.of(HEAD_START, minute)));
    }
    Selection selection = oracle.select(assets, chain);
    long looks = Collections.max(List.of(HEAD_START, minute)).dividedBy(LOOK_AGAIN);
    for (boolean settled = false; !selection.missing().isEmpty() && !settled && looks-- > 0; ) {
      await(LOOK_AGAIN);
      settled = answered.isDone();
      selection = oracle.select(assets, chain);
    }
    // A poll that left an asset without a price is not worth using twice.
    early &= selection.missing().isEmpty();
    return selection;
  }

  /** Never waits. Empty until a recent poll has had its head start; it begins one if need be. */
  Optional<Selection> pricesIfReady(List<String> assets, ChainEvidence chain, Duration minute) {
    if (!isRecent(minute)) {
      beginEarly(assets);
    }
    Instant ready = begun.plus(Collections.min(List.of(HEAD_START, minute.dividedBy(4))));
    return answered.isDone() || !clock.instant().isBefore(ready)
        ? Optional.of(oracle.select(assets, chain))
        : Optional.empty();
  }

  private boolean isRecent(Duration minute) {
    return begun.isAfter(clock.instant().minus(minute.multipliedBy(RECENT_MINUTES)));
  }

  private void begin(List<String> assets) {
    begun = clock.instant();
    answered = oracle.refresh(assets);
  }

  private void await(Duration most) throws InterruptedException {
    try {
      answered.get(most.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException _) {
      // The stragglers' answers will serve the next try.
    } catch (ExecutionException e) {
      throw new IllegalStateException("polling prices failed", e);
    }
  }
}
