package pegminer.miner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Programs that some tests drive. */
public final class Tools {
  private Tools() {}

  /** Skips the test where the program is missing; in CI, which installs it, fails. */
  public static String require(String program) {
    Optional<Path> found =
        Stream.of(
                (System.getenv("PATH") + File.pathSeparator + "/usr/sbin")
                    .split(File.pathSeparator))
            .map(folder -> Path.of(folder, program))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(
        found.isPresent() || System.getenv("REQUIRE_TOOLS") != null, program + " is not installed");
    return found.orElseThrow().toString();
  }

  /**
   * The next line of its standard output that matches. If it ends first, its {@code log} is shown.
   */
  public static String awaitLine(Process process, String pattern, Path log) throws IOException {
    for (String line; (line = process.inputReader(UTF_8).readLine()) != null; ) {
      if (line.matches(pattern)) {
        return line;
      }
    }
    throw new AssertionError("no line like " + pattern + "; the log:\n" + Files.readString(log));
  }

  /** Its standard output. It must succeed. */
  public static String run(String input, String... command)
      throws IOException, InterruptedException {
    Path errors = Files.createTempFile("tool", ".log");
    Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    try {
      try (OutputStream in = process.getOutputStream()) {
        in.write(input.getBytes(UTF_8));
      }
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor())
          .as(out + Files.readString(errors, StandardCharsets.ISO_8859_1))
          .isZero();
      return out;
    } finally {
      process.destroyForcibly();
      Files.delete(errors);
    }
  }
}
