package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pegminer.app.Shell;
import pegminer.ledger.PegnetdAnswers;
import pegminer.ledger.RecordedNode;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;

@Tag("acceptance")
@Timeout(value = 400, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LedgerKillTest {
  @Test
  void aLedgerThatIsKilledAgainAndAgainStillEqualsPegnetd(@TempDir Path home) throws Exception {
    try (RecordedNode node = new RecordedNode();
        Shell bash = new Shell(home, "");
        LedgerStore store = LedgerStore.open(home.resolve(".pegminer/mainnet-all-16-ledger.db"))) {
      String sync =
          "exec pegminer ledger --once --table-bits 16 --set network.name=mainnet --set network.activate_all=true --set factomd.urls="
              + node.url();
      for (int height = 20; height < RecordedNode.HEIGHT - 30; height += 31) {
        Process ledger = bash.start(sync);
        while (ledger.isAlive() && store.read(LedgerReader::tip).height() < height) {
          Thread.sleep(7);
        }
        assertThat(ledger.destroyForcibly().waitFor()).as(bash.log()).isEqualTo(128 + 9);
      }

      assertThat(bash.run(sync)).contains("at block 302");
      PegnetdAnswers.read("pegnetd").assertEqualledBy(store);
    }
  }
}
