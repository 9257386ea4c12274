package pegminer.miner.submit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.NoSuchElementException;
import java.util.UUID;

/**
 * How long the machine has been up, suspends included. Beside it, a wall clock that has been set
 * shows.
 *
 * @param boot differs from one boot to the next
 */
record Uptime(String boot, Duration length) {
  private static final String THIS_PROCESS = UUID.randomUUID().toString();

  /**
   * Only Linux tells. Elsewhere this process counts as a boot, and a suspend may look like a clock
   * that was set.
   */
  static Uptime ofThisMachine() {
    try {
      double seconds =
          Double.parseDouble(
              Files.readAllLines(Path.of("/proc/uptime")).getFirst().split(" ", 2)[0]);
      return new Uptime(
          Files.readAllLines(Path.of("/proc/sys/kernel/random/boot_id")).getFirst(),
          Duration.ofMillis(Math.round(seconds * 1000)));
    } catch (IOException | NoSuchElementException | NumberFormatException _) {
      return new Uptime(THIS_PROCESS, Duration.ofNanos(System.nanoTime()));
    }
  }
}
