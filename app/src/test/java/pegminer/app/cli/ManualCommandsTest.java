package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pegminer.app.ManualPage;
import pegminer.app.RealTime;
import pegminer.app.Shell;
import pegminer.devnet.Devnet;
import pegminer.factom.CreditKey;
import pegminer.ledger.RecordedNode;
import pegminer.miner.Tools;
import pegminer.miner.pool.ScriptedPool;

/** Runs the manual's commands as they are written. It needs ports 4222, 1234 and 8070 free. */
@Tag("acceptance")
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ManualCommandsTest {
  @TempDir Path home;
  private Shell bash;

  @BeforeEach
  void openAShell() throws IOException {
    bash = new Shell(home, "127.0.0.1 spare.example\n");
    bash.environment.put("PEGMINER_HTTP_LISTEN", "127.0.0.1:0");
  }

  @AfterEach
  void endProcesses() {
    bash.close();
  }

  /** A new block needs a test: here, in a test named after its page, or in .ci. */
  @Test
  void everyBlockOfCommandsIsAccountedFor() throws IOException {
    Map<String, Integer> blocks = new TreeMap<>();
    for (String page : Path.of("../docs").toFile().list((_, name) -> name.endsWith(".md"))) {
      blocks.put(page, ManualPage.read(page).blocks("sh").size());
    }
    blocks.values().removeIf(count -> count == 0);
    assertThat(blocks)
        .hasToString(
            "{architecture.md=1, devnet.md=3, farm.md=1, go-miner.md=1, install.md=3, ledger.md=1, libraries.md=1, load.md=2, pool.md=1, prices.md=1, private-network.md=5, staking.md=1}");
  }

  @Test
  void aFarmWinsWithTheDefaultUrl() throws IOException {
    Tools.require("nats-server");
    requireFree(4222);
    Process farm = bash.start(block("farm.md", 0) + "wait");
    bash.awaitLine(farm, ".*block \\d+: won 3 of 3.*");
  }

  @Test
  void aPoolMinerFallsBackToTheSpare() throws Exception {
    try (ScriptedPool spare = new ScriptedPool(1234)) {
      bash.environment.put(
          "PEGMINER_NETWORK_TABLE_BITS", "" + ScriptedPool.HASH.table().spec().bits());
      bash.start(block("pool.md", 0));
      spare.awaitShare("100");
      assertThat(bash.log())
          .contains(
              "pool.example:1234: the host is unknown", "mining for spare.example:1234 as me");
    }
  }

  @Test
  void theGoMinersSettingsLeadToAWin() throws IOException {
    try (Devnet devnet =
            new Devnet(0, Duration.ofSeconds(4), Terminal.TEN_BITS, InstantSource.system());
        RealTime _ = new RealTime(devnet)) {
      devnet.grant(CreditKey.parse(Terminal.SECRET).address(), 10_000);

      Files.writeString(
          Files.createDirectory(home.resolve(".pegnet")).resolve("defaultconfig.ini"),
          "[Miner]\nNetwork=TestNet\nFactomdLocation=localhost:%d\nECAddress=%s\nCoinbaseAddress=%s\n"
              .formatted(devnet.url().getPort(), Terminal.SECRET, Terminal.PAYOUT));
      // The stand-ins for the providers, and the two prices that the import's notes ask for.
      Terminal terminal = new Terminal(home);
      terminal.use(devnet);
      terminal.environment.keySet().removeIf(name -> name.matches(".*(_NAME|_URLS)"));
      bash.environment.putAll(terminal.environment);
      bash.awaitLine(bash.start(block("go-miner.md", 0)), ".*block \\d+: won 3 of 3.*");
      assertThat(bash.log()).contains("LOCAL genesis address");
    }
  }

  @Test
  void aMinerOnTheDevnetWinsByStakingToo() throws Exception {

    assertThat(bash.run(block("staking.md", 0)))
        .containsPattern("staking won 1 of 1 record \\(place \\d+\\), \\+180 PEG");
  }

  @Test
  void theLedgerAnswersAtItsDefaultPort() throws Exception {
    requireFree(8070);
    try (RecordedNode node = new RecordedNode()) {
      Files.writeString(
          home.resolve("my.toml"),
          "network = { name = 'mainnet', activate_all = true, table_bits = 16 }\nfactomd.urls = ['"
              + node.url()
              + "']\n");

      bash.awaitLine(bash.start(block("ledger.md", 0) + "echo; wait"), ".*\"factomheight\":302.*");
    }
  }

  @Test
  void completionLoadsAndTheDoctorPasses() throws Exception {
    Process process =
        bash.start("set +eu\n" + block("install.md", 1) + "[ $? = 0 ] && complete -p pegminer");
    bash.awaitLine(process, "complete .* pegminer");
  }

  private static String block(String page, int index) throws IOException {
    return ManualPage.read(page).blocks("sh").get(index);
  }

  /** Or the commands would talk to whatever has it. */
  private static void requireFree(int port) throws IOException {
    new ServerSocket(port, 1, InetAddress.ofLiteral("127.0.0.1")).close();
  }
}
