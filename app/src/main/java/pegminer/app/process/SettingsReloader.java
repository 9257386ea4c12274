package pegminer.app.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.settings.Settings;
import pegminer.console.input.UsageException;
import pegminer.text.TextFile;

/** Follows edits to the config file, and says what becomes of each. */
public final class SettingsReloader implements Service {
  private static final Logger log = LoggerFactory.getLogger(SettingsReloader.class);
  private static final String PAUSED = "miner.paused";
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(400);

  /** The cause of a refusal may be outside the file: a locked wallet, or a missing key file. */
  private static final Duration BETWEEN_RETRIES = Duration.ofSeconds(5);

  private final Runner run;
  private final boolean followsBlocks;
  private final Settings atStart;
  private Settings accepted;
  private volatile boolean pausedInFile;
  private Optional<String> lastSeen = Optional.empty();
  private Optional<String> lastTried = Optional.empty();
  private Instant nextRetry = Instant.MAX;
  private volatile List<String> notices = List.of();

  /** Unless the command {@code followsBlocks}, only a pause is taken up. */
  public SettingsReloader(Runner run, boolean followsBlocks) {
    this.run = run;
    this.followsBlocks = followsBlocks;
    this.atStart = run.settings();
    this.accepted = atStart;
    this.pausedInFile = atStart.miner.paused;
  }

  @Override
  public void claim() {
    run.pause()
        .onChange(() -> log.info("{}", run.pause().isPaused() ? run.advice(pause()) : "resumed"));
    run.pause().set(pausedInFile);
  }

  @Override
  public void describe(Summary summary) {
    summary.line(
        "config",
        atStart
            .layers
            .configFile()
            .map(file -> file.toAbsolutePath().toString())
            .orElse("no file; the defaults"));
  }

  @Override
  public void start() {
    run.threads().every("settings", BETWEEN_LOOKS, this::look);
  }

  @Override
  public Stream<Problem> problems() {
    return Stream.concat(
        notices.stream().map(Problem.Kind.SETTINGS::of),
        run.pause().isPaused() ? Stream.of(pause()) : Stream.empty());
  }

  void look() {
    // A pipe can be read only once, and an editor may have the file aside for a moment.
    Optional<String> content =
        atStart.layers.configFile().filter(Files::isRegularFile).map(SettingsReloader::content);
    // A file that differs from the last look may be half written.
    boolean settled = content.isPresent() && content.equals(lastSeen);
    lastSeen = content;
    if (settled && (!content.equals(lastTried) || !run.clock().instant().isBefore(nextRetry))) {
      lastTried = content;
      List<String> before = notices;
      notices = reload();
      notices.stream()
          .filter(notice -> !before.contains(notice))
          .forEach(notice -> log.warn("{}", run.advice(notice)));
    }
  }

  /** Returns what the operator should know. */
  private List<String> reload() {
    List<String> found = new ArrayList<>();
    try {
      Settings edited = atStart.reread();
      // Only a change of the setting counts, so that it does not undo a key.
      if (edited.miner.paused != pausedInFile) {
        pausedInFile = edited.miner.paused;
        run.pause().set(pausedInFile);
      }
      edited
          .layers
          .overriddenEditsSince(atStart.layers)
          .forEach(key -> found.add("the edit of " + key + " has no effect"));
      List<String> needRestart = changed(atStart, edited, false);
      if (!needRestart.isEmpty()) {
        found.add("these settings change only with a restart: " + String.join(", ", needRestart));
      }
      takeUp(edited);
      nextRetry = Instant.MAX;
    } catch (UsageException e) {
      e.problems()
          .forEach(
              problem ->
                  found.add("the edited settings are refused, and the old ones stay: " + problem));
      nextRetry = run.clock().instant().plus(BETWEEN_RETRIES);
    }
    return List.copyOf(found);
  }

  private void takeUp(Settings edited) {
    List<String> live = changed(accepted, edited, true);
    if (!live.isEmpty()) {
      run.liveSettings().accept(edited.keepingRestartValuesOf(atStart));
      accepted = edited;
      log.info("from the next block on, these settings are changed: {}", String.join(", ", live));
    }
  }

  private List<String> changed(Settings before, Settings edited, boolean live) {
    return before.layers.keysChangedIn(edited.layers).stream()
        .filter(key -> !key.equals(PAUSED))
        .filter(
            key ->
                live
                    == (followsBlocks
                        && (before.layers.reloads(key) || edited.layers.reloads(key))))
        .toList();
  }

  private Problem pause() {
    return Problem.Kind.PAUSED.of(
        "mining is paused",
        "to resume, " + (pausedInFile ? "set " + PAUSED + " = false" : "press r in its terminal"));
  }

  private static String content(Path file) {
    try {
      return TextFile.readLeniently(file, 1 << 20);
    } catch (IOException e) {
      return TextFile.reason(e); // Reading the settings will fail too, and say so.
    }
  }
}
