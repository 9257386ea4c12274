package pegminer.app.monitoring;

import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.process.Closer;
import pegminer.app.process.Host;
import pegminer.app.process.KeyPresses;
import pegminer.app.process.Repeating;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.console.input.UsageException;
import pegminer.miner.search.PauseSwitch;
import pegminer.text.Figures;

/** What the operator sees and can do while a miner runs: a status line, keys, and a pause. */
public final class OperatorConsole {
  /** Its lines are not events, so they have a logger of their own. */
  private static final Logger status = LoggerFactory.getLogger(RecentEvents.STATUS_LOGGER);

  private static final Logger log = LoggerFactory.getLogger(OperatorConsole.class);

  private final PauseSwitch pause = new PauseSwitch();
  private final Host host;
  private final Optional<Path> configFile;
  private final String configName;
  private final Supplier<Settings> reread;
  private volatile boolean pausedInSettings;
  private long configModified;

  /** {@code reread} gives the settings as they are now, and may refuse them. */
  public OperatorConsole(
      Host host, Settings settings, Optional<Path> configFile, Supplier<Settings> reread) {
    this.host = host;
    // A pipe can be read only once.
    this.configFile = configFile.filter(Files::isRegularFile);
    this.reread = reread;
    this.configName =
        configFile.map(file -> file.toAbsolutePath().toString()).orElse("no file; the defaults");
    this.pausedInSettings = settings.miner.paused;
    pause.onChange(
        () ->
            log.info(
                pause.isPaused()
                    ? "paused; to resume, "
                        + (pausedInSettings ? "set miner.paused = false" : "press r")
                    : "resumed"));
    pause.set(pausedInSettings);
  }

  public PauseSwitch pause() {
    return pause;
  }

  public void describeIn(Summary summary) {
    summary.line("config", configName);
    keyboard().ifPresent(_ -> summary.line("keys", "h hashrate, s results, p pause, r resume"));
  }

  /**
   * Runs until the {@code closer} is closed. Start it last, so that the terminal is put back first.
   *
   * @param progress what is being hashed, for the status line
   * @param results what has come of the mining so far
   */
  public void start(
      HashrateMeter meter, Supplier<String> progress, Supplier<String> results, Closer closer) {
    Runnable showStatus =
        () ->
            status.info(
                "{}; {}",
                pause.isPaused() ? "paused" : Figures.hashrate(meter.rate(Duration.ofMinutes(1))),
                progress.get());
    closer.register(new Repeating("status", Duration.ofMinutes(1), showStatus));
    closer.register(new Repeating("pause", Duration.ofSeconds(1), this::followSettings));
    keyboard()
        .ifPresent(
            keyboard -> {
              KeyPresses keys = closer.register(new KeyPresses(keyboard));
              closer.register(
                  new Repeating(
                      "keys",
                      Duration.ofMillis(100),
                      () -> {
                        // Several at once are pasted text or a function key, which must not pause
                        // anything.
                        switch (keys.take().toLowerCase(Locale.ROOT)) {
                          case "h" -> status.info("{}; {}", hashrates(meter), progress.get());
                          case "s" -> status.info("so far: {}", results.get());
                          case "p" -> pause.set(true);
                          case "r" -> pause.set(false);
                          default -> {}
                        }
                      }));
            });
  }

  private Optional<BufferedReader> keyboard() {
    return host.keyboard().filter(_ -> KeyPresses.isSupported());
  }

  private static String hashrates(HashrateMeter meter) {
    return "%s over 10 s, %s over 60 s, %s over 15 min"
        .formatted(
            Figures.hashrate(meter.rate(HashrateMeter.SHORTEST)),
            Figures.hashrate(meter.rate(Duration.ofMinutes(1))),
            Figures.hashrate(meter.rate(HashrateMeter.LONGEST)));
  }

  /** Only a change of the setting counts, so that it does not undo a key. */
  private void followSettings() {
    long modified = configFile.map(file -> file.toFile().lastModified()).orElse(0L);
    if (modified == configModified) {
      return;
    }
    configModified = modified;
    try {
      boolean paused = reread.get().miner.paused;
      if (paused != pausedInSettings) {
        pausedInSettings = paused;
        pause.set(paused);
      }
    } catch (UsageException e) {
      log.warn(
          "miner.paused cannot be read, since the settings are refused: {}",
          e.problems().getFirst());
    }
  }
}
