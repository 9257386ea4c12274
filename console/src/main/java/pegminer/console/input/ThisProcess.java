package pegminer.console.input;

import java.io.BufferedReader;
import java.io.Console;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;

/** The real streams, environment and clocks. */
public record ThisProcess(
    PrintWriter out,
    PrintWriter err,
    Optional<BufferedReader> keyboard,
    Map<String, String> environment,
    Path home,
    InstantSource wallClock,
    InstantSource elapsedClock)
    implements Invocation {
  public static ThisProcess read() {
    String home = System.getenv().getOrDefault("HOME", "");
    return new ThisProcess(
        new PrintWriter(System.out, true, StandardCharsets.UTF_8),
        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
        Optional.of(new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)))
            .filter(_ -> hasKeyboard()),
        System.getenv(),
        Path.of(home.isEmpty() ? System.getProperty("user.home") : home),
        InstantSource.system(),
        sinceNow());
  }

  /** The launcher knows better than the JDK, which also wants standard output to be a terminal. */
  private static boolean hasKeyboard() {
    String told = System.getProperty("pegminer.keyboard");
    return told == null
        ? Optional.ofNullable(System.console()).filter(Console::isTerminal).isPresent()
        : Boolean.parseBoolean(told);
  }

  /** It starts far from today, so that using it for a date shows at once. */
  public static InstantSource sinceNow() {
    Instant start = Instant.parse("2000-01-01T00:00:00Z");
    long startNanos = System.nanoTime();
    return () -> start.plusNanos(System.nanoTime() - startNanos);
  }
}
