package pegminer.app.spending;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import pegminer.app.monitoring.Metrics;
import pegminer.miner.money.Credits;
import pegminer.miner.money.Factoshis;
import pegminer.miner.money.TokenAmount;

/** All that this process has spent and won. Any thread may use it. */
public final class Account {
  private final Map<Purpose, Totals> totals = new ConcurrentHashMap<>();
  private final AtomicReference<Factoshis> topUps = new AtomicReference<>(Factoshis.NONE);

  /**
   * Since the process started.
   *
   * @param records those that were paid for
   * @param blocks those of ours that are graded
   * @param won the records that earned a reward
   */
  public record Totals(long records, Credits spent, long blocks, long won, TokenAmount reward) {
    private static final Totals NONE = new Totals(0, Credits.NONE, 0, 0, TokenAmount.NO_PEG);

    private Totals plus(Totals more) {
      return new Totals(
          records + more.records,
          spent.plus(more.spent),
          blocks + more.blocks,
          won + more.won,
          reward.plus(more.reward));
    }
  }

  public void addPayment(Purpose purpose, Credits cost) {
    totals.merge(purpose, new Totals(1, cost, 0, 0, TokenAmount.NO_PEG), Totals::plus);
  }

  public void addGradedBlock(Purpose purpose, int won, TokenAmount reward) {
    totals.merge(purpose, new Totals(0, Credits.NONE, 1, won, reward), Totals::plus);
  }

  void addTopUp(Factoshis cost) {
    topUps.accumulateAndGet(cost, Factoshis::plus);
  }

  public Totals of(Purpose purpose) {
    return totals.getOrDefault(purpose, Totals.NONE);
  }

  Totals ofAll() {
    return totals.values().stream().reduce(Totals.NONE, Totals::plus);
  }

  Factoshis topUps() {
    return topUps.get();
  }

  public void addMetric(Metrics metrics, Purpose... purposes) {
    metrics
        .by("for", List.of(purposes))
        .counter(
            "pegminer.spending.credits",
            "Entry credits paid, by what for",
            purpose -> of(purpose).spent().count());
  }
}
