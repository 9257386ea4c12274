package pegminer.miner.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pegminer.factom.FactoidKey;
import pegminer.miner.money.Credits;
import pegminer.miner.money.Factoshis;
import pegminer.miner.submit.TopUp;

@Tag("integration")
class TopUpTest extends RoundScenario {
  private static final FactoidKey GENESIS =
      FactoidKey.parse("Fs3E9gV6DXsYzf7Fqx1fVBQPQXV695eP3k5XbmHEZVRLkMdD9qCK");

  /** Six credits and the fee, at 1,000 factoshis each. */
  private static final long PRICE = 18_000;

  @Test
  void buysWhenLowUpToItsCapRestartsIncluded() throws IOException {
    miner.topUp =
        Optional.of(
            new TopUp(GENESIS, new Credits(3), new Credits(6), new Factoshis(2 * PRICE + 17_999)));
    miner.runTo(5, 0);
    miner.start();
    miner.runTo(8, 1);
    assertThat(factoshisSpent()).isEqualTo(2 * PRICE);
    assertThat(miner.heightsWon()).containsExactly(2, 3, 5);
    assertThat(miner.credits()).isZero();
    assertThat(miner.topUpFaults)
        .singleElement()
        .asString()
        .contains("credits.top_up_max_fct_per_day");
  }

  @Test
  void aPurchaseInDoubtIsSentAgainAndNotMadeAgain() throws IOException {
    miner.topUp =
        Optional.of(new TopUp(GENESIS, new Credits(3), new Credits(6), new Factoshis(100 * PRICE)));
    miner.link.losesRequest = request -> request.contains("factoid-submit");
    miner.runTo(2, 3);
    miner.link.losesRequest = _ -> false;
    miner.link.losesReply = request -> request.contains("factoid-submit");
    miner.start();
    miner.runTo(3, 1);
    assertThat(factoshisSpent()).isEqualTo(PRICE);
    assertThat(miner.heightsWon()).containsExactly(2);
  }

  @Test
  void anEmptySourceIsNamedAndMiningGoesOn() throws IOException {
    miner.fund(3);
    miner.topUp =
        Optional.of(
            new TopUp(FactoidKey.random(), new Credits(10), new Credits(6), new Factoshis(PRICE)));
    miner.runTo(3, 1);
    assertThat(miner.topUpFaults).singleElement().asString().contains("holds 0 FCT");
    assertThat(miner.heightsWon()).containsExactly(2);
  }

  private long factoshisSpent() throws IOException {
    return 20_000 * 100_000_000L - miner.node().balance(GENESIS.address());
  }
}
