package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.app.ManualPage;
import pegminer.devnet.Devnet;
import pegminer.miner.Tools;

/** Runs docs/private-network.md as it is written, on a devnet that lacks the page's chains. */
@Tag("acceptance")
class PrivateNetworkTest {
  @Test
  void thePageLeadsFromAnEmptyNodeToSpentRewards(@TempDir Path home) throws Exception {
    String script =
        ManualPage.read("private-network.md").blocks("sh").stream()
            .filter(block -> !block.startsWith("factomd "))
            .collect(Collectors.joining());
    ManualPage.writeLauncher(home);

    try (Devnet devnet =
        new Devnet(0, Duration.ofSeconds(6), Terminal.TEN_BITS, InstantSource.system())) {
      devnet.run(Set.of());
      Terminal terminal = new Terminal(home);
      terminal.use(devnet);
      // The page's own settings stand, but for where things are and the table's size.
      terminal.environment.keySet().removeIf(name -> name.matches(".*(_NAME|_FIXED_.*)"));
      List<String> command =
          new ArrayList<>(
              List.of("env", "HOME=" + home, "PATH=" + home + ":" + System.getenv("PATH")));
      terminal.environment.forEach((name, value) -> command.add(name + "=" + value));
      command.addAll(List.of(Tools.require("bash"), "-eu"));

      String out =
          Tools.run(
              "cd\n" + script.replace("--blocks 5", "--blocks 3"), command.toArray(String[]::new));
      assertThat(out)
          .containsPattern("missing +5\ncredits +55")
          .contains("won 25 of 30 records")
          .containsPattern("; ([\\d,]+ PEG) so far\naddress .*\nwon .*\nreward +\\1\n")
          .containsPattern("entry hash +\\p{XDigit}{64}\ncredits +1");
    }
  }
}
