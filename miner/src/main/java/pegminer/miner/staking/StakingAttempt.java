package pegminer.miner.staking;

import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import pegminer.grader.RawRecord;
import pegminer.grader.staking.StakingRecord;
import pegminer.grader.staking.StakingRules;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.submit.Delivery;
import pegminer.miner.submit.RecordSender;
import pegminer.miner.submit.Submission;
import pegminer.text.Figures;

/** One block's staking records, from choosing the keys until the node has accepted them. */
final class StakingAttempt {
  private final StakingRules rules;
  private final Hash parent;
  private final StakeSettings settings;
  private final RecordSender sender;
  private final Delivery delivery;
  private Optional<List<FactoidKey>> eligible = Optional.empty();
  private Phase phase = Phase.CHOOSING;

  private enum Phase {
    CHOOSING,
    SENDING,
    SENT
  }

  /** It takes over what an earlier run has paid for in this block. */
  StakingAttempt(
      StakingRules rules,
      Hash parent,
      StakeSettings settings,
      ClockReading reading,
      InstantSource clock)
      throws IOException {
    this.rules = rules;
    this.parent = parent;
    this.settings = settings;
    this.delivery = settings.submitter().open(settings.builder().chain(), reading, parent);
    this.sender = new RecordSender(settings.submitter(), settings.policy(), delivery, clock);
  }

  RecordSender sender() {
    return sender;
  }

  boolean isFor(ClockReading reading) {
    return delivery.isOn(reading.network()) && delivery.height() == reading.clock().height();
  }

  boolean hasChosen() {
    return phase != Phase.CHOOSING;
  }

  /** False while the ledger lacks the block before. */
  boolean findEligible(Eligibility eligibility, Consumer<StakingEvent> events) throws IOException {
    if (eligible.isEmpty()) {
      Optional<Set<FactoidAddress>> holders = eligibility.after(parent);
      if (holders.isEmpty()) {
        return false;
      }
      List<FactoidKey> keys =
          settings.keys().stream().filter(key -> holders.get().contains(key.address())).toList();
      eligible = Optional.of(keys);
      events.accept(
          new StakingEvent.Eligible(
              keys.stream().map(FactoidKey::address).toList(),
              settings.keys().stream()
                  .map(FactoidKey::address)
                  .filter(address -> !holders.get().contains(address))
                  .toList()));
    }
    return true;
  }

  /** Builds a record for each eligible key that has none yet, as far as the caps allow. */
  void choose(Duration minute, Consumer<StakingEvent> events) throws IOException {
    Set<FactoidAddress> written =
        delivery.paid().stream()
            .flatMap(paid -> StakingRecord.stakerOf(RawRecord.of(paid.entry())).stream())
            .collect(Collectors.toSet());
    List<FactoidKey> keys =
        eligible.orElseThrow().stream().filter(key -> !written.contains(key.address())).toList();
    if (!keys.isEmpty()) {
      int allowed = Math.clamp(sender.allowance(), 0, keys.size());
      delivery.choose(
          settings.builder().build(rules, keys.subList(0, allowed), minute).stream()
              .map(Submission::new)
              .toList());
      if (allowed < keys.size()) {
        events.accept(
            new StakingEvent.Warning(
                "credits.max_per_day leaves "
                    + Figures.count(keys.size() - allowed, "key")
                    + " without a staking record in this block"));
      }
    }
    phase = Phase.SENDING;
    sender.makeDue();
  }

  /** Sends what is due. */
  void advance(ClockReading reading, Consumer<StakingEvent> events) {
    sender.advance(reading);
    if (phase == Phase.SENDING && delivery.isAccepted()) {
      phase = Phase.SENT;
      events.accept(new StakingEvent.Sent(summary()));
    }
  }

  /** Forgets the records that are not paid for yet. */
  void withdraw() {
    delivery.choose(List.of());
    phase = phase == Phase.SENT && delivery.taken() > 0 ? phase : Phase.CHOOSING;
    sender.makeDue();
  }

  StakedBlock summary() {
    return new StakedBlock(
        rules.height(),
        delivery.paid().stream().map(Submission::entry).toList(),
        delivery.withheld().size());
  }
}
