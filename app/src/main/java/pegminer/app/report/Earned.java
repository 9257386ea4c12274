package pegminer.app.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.Network;
import pegminer.ledger.rules.Action;
import pegminer.ledger.rules.Tip;
import pegminer.ledger.store.History;
import pegminer.ledger.store.LedgerReader;
import pegminer.miner.money.TokenAmount;

/**
 * What an address was paid in some blocks. The ledger answers for the blocks that it has, since it
 * knows what was really paid, and the block store for the mining in later ones.
 *
 * @param others the rewards that only a ledger knows of; empty without one
 * @param heights those that the answer covers
 */
public record Earned(
    History.Earnings mining,
    Map<Action.Kind, History.Earnings> others,
    List<Reports.Range> heights) {
  private static final List<Action.Kind> OTHER_KINDS =
      List.of(
          Action.Kind.STAKING_REWARD, Action.Kind.SNAPSHOT_REWARD, Action.Kind.DEVELOPER_REWARD);

  /** The ledger's newest block, or 0 if it is of another network than the store. */
  public static int ledgerHeight(LedgerReader ledger, Reports reports) throws IOException {
    Optional<Hash> ours = ledger.keyMrAt(1);
    Optional<Hash> stored = reports.network();
    return ours.isPresent() && stored.isPresent() && !ours.equals(stored)
        ? 0
        : ledger.tip().height();
  }

  public static Earned by(
      FactoidAddress address,
      Reports.Range range,
      LedgerReader ledger,
      Reports reports,
      Network network)
      throws IOException {
    int ledgerHeight = ledgerHeight(ledger, reports);
    Reports.Range early =
        new Reports.Range(
            Math.max(range.from(), Tip.firstHeight(network)), Math.min(range.to(), ledgerHeight));
    Reports.Range late =
        new Reports.Range(
            ledgerHeight == 0 ? range.from() : Math.max(range.from(), ledgerHeight + 1),
            range.to());

    History.Earnings paid =
        ledger.history().earnings(address, Action.Kind.MINING_REWARD, early.from(), early.to());
    Performance won = reports.winnings(address, late);
    Map<Action.Kind, History.Earnings> others = new EnumMap<>(Action.Kind.class);
    List<Reports.Range> heights = new ArrayList<>(reports.coverage(late));
    if (early.from() <= early.to()) {
      for (Action.Kind kind : OTHER_KINDS) {
        others.put(kind, ledger.history().earnings(address, kind, early.from(), early.to()));
      }
      boolean joins = !heights.isEmpty() && heights.getFirst().from() == early.to() + 1;
      heights.addFirst(joins ? new Reports.Range(early.from(), heights.removeFirst().to()) : early);
    }
    return new Earned(
        new History.Earnings(
            paid.count() + won.won(), paid.units() + won.reward().units().longValueExact()),
        others,
        heights);
  }

  /** Of every kind. */
  public TokenAmount total() {
    return TokenAmount.peg(
        mining.units() + others.values().stream().mapToLong(History.Earnings::units).sum());
  }
}
