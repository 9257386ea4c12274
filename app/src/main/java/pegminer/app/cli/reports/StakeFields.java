package pegminer.app.cli.reports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import okio.ByteString;
import pegminer.app.ledger.Ledgers;
import pegminer.app.report.StoredRecord;
import pegminer.app.settings.Settings;
import pegminer.console.output.Fields;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.grader.InvalidRecordException;
import pegminer.grader.Network;
import pegminer.grader.Opr;
import pegminer.grader.RawRecord;
import pegminer.grader.schedule.Activation;
import pegminer.grader.staking.InvalidStakeException;
import pegminer.grader.staking.StakingRecord;
import pegminer.grader.staking.StakingRules;
import pegminer.ledger.rules.Stake;
import pegminer.ledger.store.LedgerStore;

/** What {@code decode} and {@code record} say of an entry on the staking chain. */
final class StakeFields {
  private StakeFields() {}

  /** What the ledger says of the entry, if there is one and it has it. */
  static Optional<Stake> find(Hash entryHash, Settings settings) throws IOException {
    try (LedgerStore store = Ledgers.openAsItIs(settings)) {
      return store.read(ledger -> ledger.records().stake(entryHash));
    }
  }

  /** Where the block that it is in is not known, the entry's own word on that is taken. */
  static void describe(
      Entry entry,
      Network network,
      Optional<Integer> height,
      Optional<Stake> stake,
      Fields fields) {
    Optional<Opr> content = content(entry);
    Optional<Integer> block = height.or(() -> stake.map(Stake::height));
    Optional<String> refusal =
        refusal(entry, network, block.or(() -> content.map(Opr::height)).orElse(Integer.MAX_VALUE));
    List<String> unchecked = new ArrayList<>();
    if (block.isEmpty()) {
      unchecked.add("that it is in the block that it names");
    }
    if (stake.isEmpty()) {
      unchecked.add(
          "that its staker is among the largest holders, since the ledger does not have it");
    }
    fields
        .put("kind", "staking record")
        .put("valid", refusal.isEmpty())
        .put("why", refusal.orElse("it meets every rule that was checked"))
        .put(
            "unchecked",
            unchecked.isEmpty() || refusal.isPresent()
                ? Optional.empty()
                : String.join("; ", unchecked))
        .put("ext_ids", entry.extIds().stream().map(ByteString::hex).toList())
        .put("staker", StakingRecord.stakerOf(RawRecord.of(entry)));
    content.ifPresent(
        opr ->
            fields
                .put("height", opr.height())
                .put("address", opr.address())
                .put("prices", StoredRecord.prices(opr, StakingRules.CONTENT)));
    stake.ifPresent(
        known -> fields.put("outcome", known.outcome() + ": " + known.outcome().description()));
  }

  static Fields of(Stake stake) {
    Optional<Integer> place = Optional.of(stake.place()).filter(known -> known > 0);
    return new Fields()
        .put("entry_hash", stake.entryHash())
        .put("kind", "staking record")
        .put("height", stake.height())
        .put("outcome", stake.outcome())
        .put("why", stake.outcome().description())
        .put("place", place)
        .put("grade", place.map(_ -> stake.grade()))
        .put("payout", stake.payout())
        .put("staker", stake.staker())
        .put("address", stake.payee());
  }

  private static Optional<String> refusal(Entry entry, Network network, int height) {
    Optional<StakingRules> rules = StakingRules.at(network, height);
    if (rules.isEmpty()) {
      return Optional.of("staking starts at block " + Activation.STAKING.heightOn(network));
    }
    try {
      rules.get().validate(RawRecord.of(entry));
      return Optional.empty();
    } catch (InvalidStakeException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  private static Optional<Opr> content(Entry entry) {
    try {
      return Optional.of(Opr.decode(StakingRules.CONTENT, entry.content()));
    } catch (InvalidRecordException _) {
      return Optional.empty();
    }
  }
}
