package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import okio.ByteString;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pegminer.app.ManualPage;
import pegminer.app.RealTime;
import pegminer.app.Shell;
import pegminer.devnet.Devnet;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.BlockRules;
import pegminer.grader.BlockStore;
import pegminer.grader.Grader;
import pegminer.grader.Network;
import pegminer.grader.Opr;
import pegminer.grader.PriceRecord;
import pegminer.grader.ProofOfWork;
import pegminer.grader.QuickGrader;

/** Runs docs/private-network.md as it is written, on a devnet that lacks the page's chains. */
@Tag("acceptance")
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PrivateNetworkTest {
  @Test
  void thePageLeadsFromAnEmptyNodeToAnExecutedConversion(@TempDir Path home) throws Exception {
    List<String> blocks = ManualPage.read("private-network.md").blocks("sh");
    try (Devnet devnet =
            new Devnet(0, Duration.ofSeconds(6), Terminal.TEN_BITS, InstantSource.system());
        RealTime _ = new RealTime(devnet);
        Shell bash = new Shell(home, "")) {

      Terminal terminal = new Terminal(home);
      terminal.use(devnet);
      // The page's own settings stand, but for where things are and the table's size.
      terminal.environment.keySet().removeIf(name -> name.matches(".*(_NAME|_FIXED_.*)"));
      bash.environment.putAll(terminal.environment);

      // The first block starts factomd, and the last converts.
      assertThat(
              bash.run(
                  String.join("", blocks.subList(1, blocks.size() - 1))
                      .replace("--blocks 5", "--blocks 3")))
          .containsPattern("missing +5\ncredits +55")
          .contains("won 25 of 30 records")
          .containsPattern("; ([\\d,]+ PEG) so far\naddress .*\nwon .*\nreward +\\1\n");
      mineQuickly(devnet, 150, home);

      assertThat(bash.run("cd pegnet\n" + blocks.getLast()))
          .containsPattern("conversion +executed +100 +PEG +0.2 +pUSD");
    }
  }

  /** Stands in for the page's 24 minutes of waiting, on the prices of the last winner. */
  private static void mineQuickly(Devnet devnet, int blocks, Path scratch) throws Exception {
    Network network = Network.MAINNET.withAllActivated();
    FactomdClient node = new FactomdClient(Endpoint.at(devnet.url().resolve("/v2")));
    ProofOfWork work = new ProofOfWork(Terminal.TEN_BITS);
    CreditKey payer = CreditKey.random();
    devnet.grant(payer.address(), 25L * blocks);
    try (BlockStore store = BlockStore.open(scratch.resolve("blocks.db"), 0)) {
      QuickGrader grader = new QuickGrader(node, network, new Grader(work), store);
      int lastWon = node.savedHeight();
      while (grader.grade(lastWon).graded().isEmpty()) {
        lastWon--;
      }
      Opr last = grader.grade(lastWon).graded().getFirst().record().opr();
      for (int block = 0; block <= blocks; block++) {
        do {
          devnet.nextMinute();
        } while (devnet.clock().minute() != 1);
        BlockRules rules = grader.rulesAt(devnet.clock().height());
        ByteString content =
            new Opr(
                    Terminal.PAYOUT,
                    "quick",
                    rules.height(),
                    rules.previousWinners(),
                    last.prices())
                .encode(rules.version());
        for (int i = 0; i < 25 && block < blocks; i++) {
          ByteString nonce = ByteString.of((byte) i);
          Entry entry =
              new Entry(
                  network.recordChain(),
                  PriceRecord.extIds(
                      nonce, work.difficulty(Hash.sha256(content), nonce), rules.version()),
                  content);
          node.commit(Commit.ofEntry(entry, payer, Instant.now()));
          node.reveal(entry);
        }
      }
    }
  }
}
