package pegminer.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Gatherers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.grader.Network;
import pegminer.ledger.store.LedgerStore;

/**
 * Every rule at its main network height, against what a real pegnetd made of the same made-up
 * chain.
 */
@Tag("integration")
class MainNetScheduleTest {
  @Test
  void aRandomChainThroughEveryEraEqualsPegnetdThoughTheLedgerIsReopened(@TempDir Path folder)
      throws IOException {
    ChainBuilder builder = new ChainBuilder(Network.MAINNET);
    RandomChain chain = new RandomChain(builder, 1);
    Path file = folder.resolve("ledger.db");
    for (List<Integer> heights :
        RandomChain.mainNetHeights().stream().gather(Gatherers.windowFixed(23)).toList()) {
      try (LedgerStore store = LedgerStore.open(file)) {
        for (int height : heights) {
          assertThat(store.append(chain.next(height), builder.step()).orElseThrow().notices())
              .isEmpty();
        }
      }
    }
    try (LedgerStore store = LedgerStore.open(file)) {
      PegnetdAnswers.read("pegnetd-mainnet").assertEqualledBy(store);
    }
  }
}
