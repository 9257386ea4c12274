package pegminer.app.process;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jline.utils.Signals;

/** Single keys from the terminal, without Enter where {@code stty} can arrange that. */
public final class KeyPresses implements AutoCloseable {
  private static final Path PROCESS_STATUS = Path.of("/proc/self/stat");

  private final BufferedReader keyboard;

  private Optional<String> modesBefore = Optional.empty();
  private volatile boolean modesAreSet;
  private boolean closed;

  /** {@code keyboard} must be this process's standard input. */
  public KeyPresses(BufferedReader keyboard) {
    this.keyboard = keyboard;
    // The shell puts its own modes back when the process is suspended.
    Signals.register("CONT", () -> modesAreSet = false);
  }

  /** Only where a process can tell that it is in the background. */
  public static boolean isSupported() {
    return Files.exists(PROCESS_STATUS);
  }

  /** Those typed since the last call. It never waits. */
  public synchronized String take() {
    StringBuilder keys = new StringBuilder();
    try {
      // A background process that touches the terminal is stopped.
      if (closed || !isInForeground()) {
        modesAreSet = false;
        return "";
      }
      if (!modesAreSet) {
        modesAreSet = true;
        modesBefore = modesBefore.isPresent() ? modesBefore : Optional.of(stty("-g"));
        stty("-icanon", "-echo", "min", "1");
      }
      for (int key; keyboard.ready() && (key = keyboard.read()) >= 0; ) {
        keys.append((char) key);
      }
    } catch (IOException _) {
      // The terminal is gone, or has no stty; mining needs neither.
    }
    return keys.toString();
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    if (modesBefore.isPresent() && isInForeground()) {
      stty(modesBefore.get());
    }
  }

  private static boolean isInForeground() throws IOException {
    String status = Files.readString(PROCESS_STATUS, StandardCharsets.ISO_8859_1);
    // After the name: the state, the parent, the group, the session, the terminal, and its group.
    String[] fields = status.substring(status.lastIndexOf(')') + 2).split(" ", -1);
    return fields[2].equals(fields[5]);
  }

  private static String stty(String... arguments) throws IOException {
    Process stty =
        new ProcessBuilder(Stream.concat(Stream.of("stty"), Stream.of(arguments)).toList())
            .redirectInput(ProcessBuilder.Redirect.INHERIT)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader output = stty.inputReader(StandardCharsets.UTF_8)) {
      return output.readAllAsString().strip();
    }
  }
}
