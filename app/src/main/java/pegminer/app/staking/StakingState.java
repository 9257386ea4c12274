package pegminer.app.staking;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.process.Problem;
import pegminer.factom.FactoidAddress;
import pegminer.ledger.rules.Stakers;
import pegminer.ledger.store.LedgerReader;
import pegminer.miner.staking.StakedBlock;
import pegminer.miner.staking.StakingEvent;
import pegminer.text.Figures;

/** What the staker is doing, from its events. It logs each change once. */
final class StakingState implements Consumer<StakingEvent> {
  private static final Logger log = LoggerFactory.getLogger(StakingState.class);

  /** A wait that is shorter is routine. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Deque<StakedBlock> ungraded = new ConcurrentLinkedDeque<>();
  private final InstantSource clock;
  private final UnaryOperator<String> advice;
  private volatile StakingEvent.Eligible keys = new StakingEvent.Eligible(List.of(), List.of());
  private volatile Optional<Wait> waiting = Optional.empty();

  private record Wait(String reason, Instant since) {}

  StakingState(InstantSource clock, UnaryOperator<String> advice) {
    this.clock = clock;
    this.advice = advice;
  }

  @Override
  public void accept(StakingEvent event) {
    switch (event) {
      case StakingEvent.Waiting(String reason) -> {
        if (waiting.filter(wait -> wait.reason().equals(reason)).isEmpty()) {
          log.warn("staking is waiting: {}", advice.apply(reason));
        }
        waiting = Optional.of(new Wait(reason, waiting.map(Wait::since).orElseGet(clock::instant)));
      }
      case StakingEvent.NotWaiting() -> waiting = Optional.empty();
      case StakingEvent.Eligible now -> {
        logChanges(now);
        keys = now;
      }
      case StakingEvent.Sent(StakedBlock block) -> {
        if (!block.submitted().isEmpty()) {
          log.info(
              "block {}: wrote {}",
              block.height(),
              Figures.count(block.submitted().size(), "staking record"));
        }
      }
      case StakingEvent.Ended(StakedBlock block) -> {
        // After a reset or a restart, the blocks at or above this one will never be graded.
        ungraded.removeIf(earlier -> earlier.height() >= block.height());
        ungraded.add(block);
      }
      case StakingEvent.Warning(String message) -> log.warn("{}", advice.apply(message));
    }
  }

  StakingEvent.Eligible keys() {
    return keys;
  }

  /** Hands over, once, the results of the blocks that the ledger has reached. */
  List<StakingResult> takeResults(LedgerReader ledger) throws IOException {
    List<StakingResult> results = new ArrayList<>();
    for (StakedBlock block : ungraded) {
      StakingResult.of(block, ledger).ifPresent(results::add);
    }
    results.forEach(result -> ungraded.remove(result.block()));
    return results;
  }

  Stream<Problem> problems() {
    List<Problem> problems = new ArrayList<>();
    waiting
        .filter(wait -> wait.since().isBefore(clock.instant().minus(PATIENCE)))
        .map(wait -> Problem.Kind.STAKING.of("staking is waiting: " + wait.reason()))
        .ifPresent(problems::add);
    List<FactoidAddress> others = keys.others();
    if (!others.isEmpty()) {
      String cause =
          "%s not among the %s largest holders of PEG, such as %s"
              .formatted(
                  Figures.count(others.size(), "staking key"), Stakers.ELIGIBLE, others.getFirst());
      problems.add(
          Problem.Kind.INELIGIBLE_KEY.of(cause, "nothing is paid for those until they hold more"));
    }
    return problems.stream();
  }

  private void logChanges(StakingEvent.Eligible now) {
    now.others().stream()
        .filter(address -> !keys.others().contains(address))
        .forEach(
            address ->
                log.warn(
                    "{} is not among the {} largest holders of PEG, so nothing is paid to stake it",
                    address,
                    Stakers.ELIGIBLE));
    now.eligible().stream()
        .filter(keys.others()::contains)
        .forEach(address -> log.info("{} may now stake", address));
  }
}
