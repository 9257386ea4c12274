package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pegminer.app.ManualPage;
import pegminer.miner.Tools;

/** Runs every block of docs/devnet.md as it is written, so it needs ports 8088 and 8089 free. */
@Tag("acceptance")
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DevnetPageTest {
  @TempDir Path home;
  private final List<Process> started = new ArrayList<>();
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
    ManualPage.writeLauncher(home);
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    for (Process process : started) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
  }

  @Test
  void aMinerWinsOnTheSeparateDevnet() throws Exception {
    // Had another node the port, this would fail here, and nothing would be sent to that node.
    Process devnet = start("exec " + shell.getFirst());
    awaitLine(devnet, "funds .*");

    Files.writeString(home.resolve("devnet.toml"), toml.getFirst());
    Process miner = start(shell.getLast());
    awaitLine(miner, ".*  block \\d+: won 3 of 3 records.*");
    assertThat(miner.waitFor()).as(log()).isZero();
    stop(devnet);
  }

  @Test
  void eachCommandWithFaultsRunsUntilItIsStopped() throws Exception {
    List<String> commands = shell.get(1).lines().toList();
    assertThat(commands).hasSize(2);

    Process miner = start("exec " + commands.getFirst());
    assertThat(awaitLine(miner, "network .*")).contains(", then ");
    awaitLine(miner, ".*  block \\d+: .*");
    stop(miner);

    Process devnet = start("exec " + commands.getLast());
    awaitLine(devnet, "factomd .*:8089/v2");
    stop(devnet);
  }

  private Process start(String script) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Tools.require("bash"), "-euc", script)
            .directory(home.toFile())
            .redirectError(ProcessBuilder.Redirect.appendTo(home.resolve("log").toFile()));
    builder.environment().keySet().removeIf(name -> name.matches("PEGMINER_.*|LXRBITSIZE"));
    builder.environment().put("HOME", home.toString());
    started.add(builder.start());
    return started.getLast();
  }

  private String awaitLine(Process process, String pattern) throws IOException {
    return Tools.awaitLine(process, pattern, home.resolve("log"));
  }

  private void stop(Process process) throws Exception {
    process.toHandle().destroy();
    assertThat(process.waitFor()).as(log()).isZero();
  }

  private String log() throws IOException {
    return Files.readString(home.resolve("log"));
  }
}
