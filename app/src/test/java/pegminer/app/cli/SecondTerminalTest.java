package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pegminer.app.Browser;
import pegminer.app.ManualPage;
import pegminer.app.Shell;

/** The README's miner, with no settings, and what a second terminal can then do. */
@Tag("acceptance")
@Timeout(value = 400, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SecondTerminalTest {
  @TempDir Path home;

  @Test
  void whatIsMinedCanBeSeenSentConvertedAndStaked() throws Exception {
    try (Shell bash = new Shell(home, "")) {
      bash.environment.put("PEGMINER_HTTP_LISTEN", "127.0.0.1:0");
      assertThat(
              bash.run(
                  "pegminer balance FA2jK2HcLnRdS94dEcU27rF3meoJfpUcZPSinpb7AwQvPRY6RL1Q || true"))
          .contains("leave `pegminer mine` running");
      Process miner = bash.start("exec ./pegminer mine");
      URI page = page(bash, miner);
      bash.awaitLine(miner, ".*block \\d+: won [1-9].*");
      Process staker = bash.start("exec pegminer stake");
      URI stakersPage = page(bash, staker);

      assertThat(bash.run(ManualPage.read("../README.md").blocks("sh").get(1)))
          .containsPattern("(?m)^PEG +[1-9](?s).*^pUSD +1 ");
      assertThat(bash.run("pegminer balance $(pegminer address show friend.key)"))
          .containsPattern("PEG +100 ");
      assertThat(Browser.render(page, home)).containsPattern("Holdings(?s).*>pUSD<.*>\\$1<");

      bash.awaitLine(staker, ".*staking won 1 of 1 record.*");
      assertThat(Browser.render(stakersPage, home))
          .contains("keys that may stake", "1 of 1", "All is well");
      assertThat(bash.run("curl -s " + stakersPage.resolve("/metrics")))
          .containsPattern("pegminer_staking_records_won_total [1-9]")
          .contains(
              "pegminer_staking_keys{state=\"eligible\"} 1",
              "pegminer_holdings{ticker=\"pUSD\"} 1");
      assertThat(bash.run("pegminer stake || true")).contains("is staking with this data folder");
      assertThat(bash.log()).doesNotContainPattern("\\b[EF]s[1-4]\\w{49}");

      miner.destroyForcibly().waitFor();
      assertThat(bash.run("pegminer supply 2>&1 || true"))
          .as("after a kill")
          .contains("supply asks a running node");
    }
  }

  private static URI page(Shell bash, Process process) throws IOException {
    return URI.create(bash.awaitLine(process, "page .*").substring("page".length()).strip());
  }
}
