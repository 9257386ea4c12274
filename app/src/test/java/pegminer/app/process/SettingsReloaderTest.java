package pegminer.app.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.app.settings.Settings;
import pegminer.console.input.UsageException;
import pegminer.miner.money.Credits;
import pegminer.miner.search.PauseSwitch;

/** The reloader, a look at a time, beside a service whose key comes from a wallet. */
class SettingsReloaderTest {
  @TempDir Path home;
  private TestRunner process;
  private SettingsReloader reloader;
  private Supplier<Settings> nextBlock;
  private Supplier<Integer> derived;
  private boolean walletIsLocked;

  @Test
  void anEditIsInForceFromTheNextBlockAndNoSooner() throws IOException {
    start(true);
    Settings first = nextBlock.get();
    edit("miner.cutoff = 7");
    assertThat(derived.get()).isEqualTo(200);

    assertThat(nextBlock.get().miner.cutoff).isEqualTo(7);
    assertThat(derived.get()).isEqualTo(7);
    assertThat(nextBlock.get()).isSameAs(nextBlock.get()).isNotSameAs(first);
    assertThat(reloader.problems()).isEmpty();
  }

  @Test
  void aFileThatIsHalfWrittenIsNotTakenUp() throws IOException {
    start(true);
    edit("credits.max_per_day = 5");
    Files.writeString(config(), "");
    reloader.look();

    assertThat(nextBlock.get().credits.dailyCap).contains(new Credits(5));
  }

  @Test
  void aBadEditChangesNothingAndIsAProblemUntilItIsMended() throws IOException {
    start(true);
    edit("miner.cutoff = 7\nminer.threads = 0");
    assertThat(nextBlock.get().miner.cutoff).isEqualTo(200);
    assertThat(causes()).singleElement().asString().contains("refused", "miner.threads");

    edit("miner.cutoff = 7");
    assertThat(nextBlock.get().miner.cutoff).isEqualTo(7);
    assertThat(causes()).isEmpty();
  }

  @Test
  void anEditThatALockedWalletRefusedIsTriedAgain() throws IOException {
    start(true);
    walletIsLocked = true;
    edit("miner.cutoff = 7");
    assertThat(nextBlock.get().miner.cutoff).isEqualTo(200);
    assertThat(causes()).singleElement().asString().contains("the wallet is locked");

    walletIsLocked = false;
    process.now = process.now.plusSeconds(5);
    reloader.look();
    assertThat(nextBlock.get().miner.cutoff).isEqualTo(7);
    assertThat(causes()).isEmpty();
  }

  @Test
  void whatNeedsARestartWaitsForOneEvenBesideALiveEdit() throws IOException {
    start(true);
    edit("paths.data = 'elsewhere'\nnetwork.name = 'testnet'\nminer.cutoff = 7");

    Settings inForce = nextBlock.get();
    assertThat(inForce.miner.cutoff).isEqualTo(7);
    assertThat(inForce.dataFolder).isEqualTo(home.resolve(".pegminer"));
    assertThat(inForce.network.tableBits).isEqualTo(24);
    assertThat(causes()).singleElement().asString().contains("only with a restart", "paths.data");

    edit("miner.cutoff = 7");
    assertThat(causes()).isEmpty();
  }

  @Test
  void aSourceThatIsTakenOutNeedsNoRestart() throws IOException {
    start(true);
    edit("prices.source.own = {url = 'http://127.0.0.1:1', pointers.XAU = '/a'}");
    edit("");

    assertThat(causes()).isEmpty();
    assertThat(nextBlock.get().prices.sources()).noneMatch(source -> source.name().equals("own"));
  }

  @Test
  void anEditThatAFlagOverridesSaysSoAndSoDoesAdviceToMakeIt() throws IOException {
    start(true, "prices.fixed.PEG=0.0021");
    edit("prices.fixed.PEG = 0.002");

    assertThat(reloader.problems().map(process.runner::advice))
        .containsExactly(
            "the edit of prices.fixed.PEG has no effect; prices.fixed.PEG comes from --set, which overrides the file");
    assertThat(process.runner.advice("correct prices.fixed.PEG, or miner.cutoff"))
        .containsOnlyOnce("comes from --set");
  }

  @Test
  void aPauseIsTakenUpAtOnceAndDoesNotUndoAKey() throws IOException {
    start(false);
    PauseSwitch pause = process.runner.pause();
    edit("miner.paused = true");
    assertThat(pause.isPaused()).isTrue();
    assertThat(causes()).containsExactly("mining is paused");

    pause.set(false);
    edit("miner.paused = true\nminer.threads = 1");
    assertThat(pause.isPaused()).isFalse();
    assertThat(causes())
        .as("a command without blocks")
        .containsExactly("these settings change only with a restart: miner.threads");
  }

  private void start(boolean followsBlocks, String... flags) throws IOException {
    process = new TestRunner(Files.writeString(config(), ""), flags);
    LiveSettings live = process.runner.liveSettings();
    derived = live.derive(settings -> settings.miner.cutoff);
    live.derive(
        settings -> {
          if (walletIsLocked) {
            throw new UsageException("the wallet is locked");
          }
          return settings;
        });
    nextBlock = live.forEachBlock(settings -> settings);
    reloader = new SettingsReloader(process.runner, followsBlocks);
    live.deriveAtStart();
    reloader.claim();
  }

  private void edit(String toml) throws IOException {
    Files.writeString(config(), toml);
    reloader.look();
    reloader.look();
  }

  private List<String> causes() {
    return reloader.problems().map(Problem::cause).toList();
  }

  private Path config() {
    return home.resolve("config.toml");
  }
}
