package pegminer.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.grader.Network;
import pegminer.ledger.rules.ChainBlock;
import pegminer.ledger.store.HistoryQuery;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;

class StoredLedgerTest {
  /** The blocks of the random chain with seed 1 that the samples hold. */
  static final List<Integer> HEIGHTS =
      List.of(206_422, 210_330, 231_700, 231_701, 258_912, 258_913);

  @Test
  void aSampleOfEveryVersionOpensWholeAndGoesOn(@TempDir Path folder) throws IOException {
    ChainBuilder builder = new ChainBuilder(Network.MAINNET);
    RandomChain chain = new RandomChain(builder, 1);
    try (LedgerStore sample =
            LedgerStore.open(
                Files.copy(Path.of("../testdata/stores/ledger-1.db"), folder.resolve("1.db")));
        LedgerStore fresh = LedgerStore.inMemory()) {
      for (int height : HEIGHTS) {
        fresh.append(chain.next(height), builder.step());
      }
      ChainBlock next = chain.next(259_056);

      assertThat(sample.append(next, builder.step())).isPresent();
      assertThat(fresh.append(next, builder.step())).isPresent();
      assertThat(sample.read(StoredLedgerTest::contents))
          .isEqualTo(fresh.read(StoredLedgerTest::contents));
    }
  }

  private static List<Object> contents(LedgerReader ledger) throws IOException {
    List<Object> contents =
        new ArrayList<>(List.of(ledger.tip(), ledger.holdings(), ledger.heldSinceSnapshot()));
    for (int height : HEIGHTS) {
      contents.addAll(
          List.of(
              ledger.rates(height),
              ledger.bank(height),
              ledger.records().minedAt(height),
              ledger.records().stakesAt(height),
              ledger.history().page(HistoryQuery.of(new HistoryQuery.OfBlock(height), false, 0))));
    }
    return contents;
  }
}
