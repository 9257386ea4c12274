package pegminer.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pegminer.grader.Network;
import pegminer.ledger.store.LedgerStore;

/**
 * Every rule at its main network height, against what a real pegnetd made of the same made-up
 * chain.
 */
@Tag("integration")
class MainNetScheduleTest {
  @Test
  void aRandomChainThroughEveryEraEqualsPegnetd() throws IOException {
    ChainBuilder builder = new ChainBuilder(Network.MAINNET);
    RandomChain chain = new RandomChain(builder, 1);
    try (LedgerStore store = LedgerStore.inMemory()) {
      for (int height : RandomChain.mainNetHeights()) {
        assertThat(store.append(chain.next(height), builder.step()).orElseThrow().notices())
            .isEmpty();
      }

      PegnetdAnswers.read("pegnetd-mainnet").assertEqualledBy(store);
    }
  }
}
