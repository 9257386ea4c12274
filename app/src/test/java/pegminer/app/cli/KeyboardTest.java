package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pegminer.app.Shell;
import pegminer.miner.Tools;

/** A miner on a real terminal, which script(1) provides. */
@Tag("acceptance")
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class KeyboardTest {
  private static final String MINE =
      "pegminer mine --table-bits 10 --threads 1 --set http.listen= --set devnet.block_seconds=600 --set miner.low_priority=true";

  @Test
  void takesKeysWithoutEnterAndPutsTheTerminalBack(@TempDir Path home) throws Exception {
    try (Shell bash = onATerminal(home)) {
      Process miner = bash.start("exec script -qec 'trap : INT; " + MINE + "; stty -a' /dev/null");
      bash.awaitLine(miner, ".*mining from block.*");
      press(miner, 'h');
      bash.awaitLine(miner, ".* over 10 s, .*; block \\d+ minute \\d; (best so far|no find).*");
      bash.awaitLine(miner, ".*\\d  [\\d.]+ .?H/s; block \\d+ minute \\d; .*");
      assertThat(
              Tools.run(
                  "",
                  "ps",
                  "-L",
                  "-o",
                  "ni=,comm=",
                  "-p",
                  miner.descendants().map(p -> "" + p.pid()).collect(Collectors.joining(","))))
          .containsPattern("19 hasher-")
          .doesNotContainPattern("19 (?!hasher-)");
      press(miner, 'p');
      bash.awaitLine(miner, ".*paused; to resume, press r.*");
      press(miner, 'r');
      bash.awaitLine(miner, ".*resumed");
      press(miner, 's');
      bash.awaitLine(miner, ".*so far: \\d blocks? mined.*");
      press(miner, (char) 3);
      assertThat(bash.awaitLine(miner, ".*icanon.*")).contains(" icanon", " echo ");
    }
  }

  @Test
  void inTheBackgroundItLeavesTheTerminalAlone(@TempDir Path home) throws Exception {
    try (Shell bash = onATerminal(home)) {
      Process miner =
          bash.start(
              "exec script -qec 'set -m; "
                  + MINE.replace("600", "3")
                  + " --blocks 1 & wait $!; echo status $?' /dev/null");
      press(miner, 'p');
      press(miner, '\n');
      assertThat(bash.awaitLine(miner, "status \\d+")).isEqualTo("status 0");
    }
  }

  private static Shell onATerminal(Path home) throws IOException {
    Tools.require("script");
    Shell bash = new Shell(home, "");
    bash.environment.put("SHELL", Tools.require("bash"));
    bash.environment.merge(
        "JDK_JAVA_OPTIONS", " -Dpegminer.terminal=true -Dpegminer.keyboard=true", String::concat);
    return bash;
  }

  private static void press(Process process, char key) throws IOException {
    process.getOutputStream().write(key);
    process.getOutputStream().flush();
  }
}
