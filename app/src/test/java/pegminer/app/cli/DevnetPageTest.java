package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pegminer.app.ManualPage;
import pegminer.app.Shell;

/** Runs every block of docs/devnet.md as it is written, so it needs ports 8088 and 8089 free. */
@Tag("acceptance")
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DevnetPageTest {
  @TempDir Path home;
  private Shell bash;
  private List<String> shell;
  private List<String> toml;

  @BeforeEach
  void readThePage() throws IOException {
    ManualPage page = ManualPage.read("devnet.md");
    shell = page.blocks("sh");
    toml = page.blocks("toml");
    // A new block needs a place in one of the tests below.
    assertThat(shell).hasSize(3);
    assertThat(toml).hasSize(1);
    bash = new Shell(home, "");
  }

  @AfterEach
  void endProcesses() {
    bash.close();
  }

  @Test
  void aMinerWinsOnTheSeparateDevnet() throws Exception {
    // Had another node the port, this would fail here, and nothing would be sent to that node.
    Process devnet = bash.start("exec " + shell.getFirst());
    bash.awaitLine(devnet, "funds .*");

    Files.writeString(home.resolve("devnet.toml"), toml.getFirst());
    Process miner = bash.start(shell.getLast());
    bash.awaitLine(miner, ".*  block \\d+: won 3 of 3 records.*");
    assertThat(miner.waitFor()).as(bash.log()).isZero();
    stop(devnet);
  }

  @Test
  void eachCommandWithFaultsRunsUntilItIsStopped() throws Exception {
    List<String> commands = shell.get(1).lines().toList();
    assertThat(commands).hasSize(2);

    Process miner = bash.start("exec " + commands.getFirst());
    assertThat(bash.awaitLine(miner, "network .*")).contains(", then ");
    bash.awaitLine(miner, ".*  block \\d+: .*");
    stop(miner);

    Process devnet = bash.start("exec " + commands.getLast());
    bash.awaitLine(devnet, "factomd .*:8089/v2");
    stop(devnet);
  }

  private void stop(Process process) throws Exception {
    process.toHandle().destroy();
    assertThat(process.waitFor()).as(bash.log()).isZero();
  }
}
