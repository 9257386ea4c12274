package pegminer.ledger.rules;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import pegminer.factom.FactoidAddress;
import pegminer.grader.BlockRules;
import pegminer.grader.GradedBlock;
import pegminer.grader.Grader;
import pegminer.grader.Network;
import pegminer.grader.PriceRecord;
import pegminer.grader.schedule.Activation;
import pegminer.grader.staking.StakingBlock;
import pegminer.grader.staking.StakingRecord;

/** Works out what one block changes, as pegnetd does. It changes nothing itself. */
public record LedgerStep(Network network, Grader grader) {

  /** {@code tip} and {@code before} are both of the block before. Only reading them can fail. */
  public BlockOutcome apply(Tip tip, LedgerView before, ChainBlock block) throws IOException {
    BlockChanges changes = new BlockChanges(network, before, block);
    OneTimeEvents.apply(changes);

    GradedBlock mined =
        grader.grade(
            new BlockRules(
                block.height(), network.versionAt(block.height()).orElseThrow(), tip.winners()),
            block.records());
    Stakers.Result staked = Stakers.grade(changes);
    BlockRates priced =
        BlockRates.of(
            mined.graded().stream().findFirst().map(first -> first.record().opr().prices()),
            staked.winners().stream().findFirst().map(StakingRecord::prices),
            changes);
    RateWindow window =
        priced.rates().map(rates -> tip.window().plus(block.height(), rates)).orElse(tip.window());

    boolean snapshot =
        !priced.abandoned()
            && changes.holds(Activation.STAKING)
            && block.height() % Snapshot.INTERVAL == 0;
    if (snapshot) {
      Snapshot.pay(
          changes.holds(Activation.WIDE_BAND) ? window.latest() : priced.rates().orElse(Rates.NONE),
          changes);
    }
    Optional<BankUse> bank = Optional.empty();
    if (!priced.abandoned()) {
      bank = transact(priced.rates(), tip.window(), changes);
      payWinners(mined, staked.winners(), changes);
    }
    if (snapshot && changes.holds(Activation.SIGNED_STAKING)) {
      DeveloperRewards.pay(changes);
    }

    return new BlockOutcome(
        new Tip(
            block.height(),
            block.keyMr(),
            block.records().isEmpty() ? tip.winners() : mined.winners(),
            window),
        mined.graded(),
        priced.abandoned() ? staked.stakes().stream().map(Stake::unpaid).toList() : staked.stakes(),
        snapshot,
        changes.balances.changes(),
        List.copyOf(changes.postings.values()),
        List.copyOf(changes.settled.values()),
        bank,
        List.copyOf(changes.notices));
  }

  private static Optional<BankUse> transact(
      Optional<Rates> rates, RateWindow earlier, BlockChanges changes) throws IOException {
    Optional<BankUse> bank = Optional.empty();
    if (changes.holds(Activation.TRANSACTIONS)) {
      if (rates.isPresent()) {
        bank = Batches.settleHeld(rates.get(), earlier, changes);
      }
      Batches.admit(changes);
    }
    if (!changes.holds(Activation.STAKING)) {
      Burns.credit(changes);
    }
    return bank;
  }

  private static void payWinners(
      GradedBlock mined, List<StakingRecord> stakers, BlockChanges changes) throws IOException {
    for (GradedBlock.Placed placed : mined.graded()) {
      Optional<FactoidAddress> payee = payee(placed.record());
      if (placed.payout() > 0 && payee.isPresent()) {
        changes.reward(
            placed.record().entryHash(),
            List.of(Action.reward(0, Action.Kind.MINING_REWARD, payee.get(), placed.payout())));
      }
    }
    for (StakingRecord record : stakers) {
      changes.reward(
          record.entryHash(),
          List.of(
              Action.reward(0, Action.Kind.STAKING_REWARD, record.payee(), StakingBlock.PAYOUT)));
    }
  }

  /** A version 1 record can win with any text for an address. */
  private static Optional<FactoidAddress> payee(PriceRecord record) {
    try {
      return Optional.of(FactoidAddress.parse(record.opr().address()));
    } catch (IllegalArgumentException _) {
      return Optional.empty();
    }
  }
}
