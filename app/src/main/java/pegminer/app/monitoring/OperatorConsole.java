package pegminer.app.monitoring;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.process.KeyPresses;
import pegminer.app.process.Problem;
import pegminer.app.process.Runner;
import pegminer.app.process.Service;
import pegminer.app.process.Summary;

/**
 * What the operator sees and can do in the terminal: a status line, and keys. As the last service,
 * it puts the terminal back first.
 */
public final class OperatorConsole implements Service {
  /** Its lines are not events, so they have a logger of their own. */
  private static final Logger status = LoggerFactory.getLogger(RecentEvents.STATUS_LOGGER);

  private final Runner run;
  private final Optional<HashrateService> hashrate;
  private final Optional<KeyPresses> keys;

  public OperatorConsole(Runner run, Optional<HashrateService> hashrate) {
    this.run = run;
    this.hashrate = hashrate;
    this.keys = run.host().keyboard().filter(_ -> KeyPresses.isSupported()).map(KeyPresses::new);
  }

  @Override
  public void describe(Summary summary) {
    keys.ifPresent(
        _ ->
            summary.line(
                "keys",
                (hashrate.isPresent() ? "h hashrate, " : "") + "s results, p pause, r resume"));
  }

  @Override
  public void start() {
    run.threads()
        .every(
            "status",
            Duration.ofMinutes(1),
            () -> showStatus(hashrate.map(HashrateService::lastMinute)));
    keys.ifPresent(
        presses -> run.threads().every("keys", Duration.ofMillis(100), () -> obey(presses.take())));
  }

  @Override
  public void stop() throws IOException {
    if (keys.isPresent()) {
      keys.get().close();
    }
  }

  private void showStatus(Optional<String> rate) {
    List<Problem> problems = run.problems();
    Optional<String> worst =
        problems.stream()
            .findFirst()
            .map(
                first ->
                    "problem: "
                        + first.cause()
                        + (problems.size() > 1 ? " (and " + (problems.size() - 1) + " more)" : ""));
    status.info(
        "{}",
        Stream.of(rate, run.progress(), worst)
            .flatMap(Optional::stream)
            .collect(Collectors.joining("; ")));
  }

  /** Several keys at once are pasted text or a function key, which must not pause anything. */
  private void obey(String typed) {
    switch (typed.toLowerCase(Locale.ROOT)) {
      case "h" -> showStatus(hashrate.map(HashrateService::overEachWindow));
      case "s" -> status.info("so far: {}", run.results().orElse("nothing"));
      case "p" -> run.pause().set(true);
      case "r" -> run.pause().set(false);
      default -> {}
    }
  }
}
