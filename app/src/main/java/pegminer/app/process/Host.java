package pegminer.app.process;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jline.utils.Signals;
import pegminer.console.input.Invocation;
import pegminer.console.input.ThisProcess;
import pegminer.miner.tuning.Machine;

/**
 * What the commands take from the process around them.
 *
 * @param terminal whether a person is watching, so that a line can be redrawn
 * @param keyboard present where a person can be asked a question
 * @param defaultConfig the file to read when there is no {@code --config}
 * @param stopSignal takes over Ctrl-C and SIGTERM, which then complete the future. It fails if a
 *     thread dies
 */
public record Host(
    PrintWriter out,
    PrintWriter err,
    boolean terminal,
    Optional<BufferedReader> keyboard,
    Map<String, String> environment,
    Path home,
    Optional<Path> defaultConfig,
    Machine machine,
    InstantSource wallClock,
    InstantSource elapsedClock,
    Supplier<CompletableFuture<?>> stopSignal)
    implements Invocation {
  private static final String ERASE_LINE = "\r\u001b[K";

  public static Host ofThisProcess() {
    Invocation process = ThisProcess.read();
    return new Host(
        process.out(),
        process.err(),
        Boolean.getBoolean("pegminer.terminal"),
        process.keyboard(),
        process.environment(),
        process.home(),
        Optional.ofNullable(System.getProperty("pegminer.config"))
            .map(Path::of)
            .filter(Files::exists),
        Machine.current(),
        process.wallClock(),
        process.elapsedClock(),
        Host::trapSignals);
  }

  public boolean hasColour() {
    return terminal
        && environment.getOrDefault("NO_COLOR", "").isEmpty()
        && !environment.getOrDefault("TERM", "").equals("dumb");
  }

  /** Redraws one line on a terminal, and adds a line to a log. */
  public void showProgress(String line) {
    err.print(terminal ? ERASE_LINE + line : line + "\n");
    err.flush();
  }

  public void clearProgress() {
    if (terminal) {
      showProgress("");
    }
  }

  private static CompletableFuture<?> trapSignals() {
    CompletableFuture<String> signalled = new CompletableFuture<>();
    Thread.setDefaultUncaughtExceptionHandler((_, cause) -> signalled.completeExceptionally(cause));
    for (String signal : List.of("INT", "TERM", "HUP")) {
      Signals.register(
          signal,
          () -> {
            // A second signal does not wait for the first to be honoured.
            if (!signalled.complete(signal)) {
              Runtime.getRuntime().halt(1);
            }
          });
    }
    return signalled;
  }
}
