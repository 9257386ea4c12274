package pegminer.miner.tuning;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * What this process has to work with.
 *
 * @param memory bytes in the machine or, in a container, the container's limit
 * @param available bytes that the machine can give without swapping, at most {@code memory}
 * @param heap the most that the JVM will give to Java objects
 */
public record Machine(String processor, int cores, long memory, long available, long heap) {
  public static Machine current() {
    long memory =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    return new Machine(
        valuesIn("/proc/cpuinfo", "model name").findFirst().orElse(System.getProperty("os.arch")),
        Runtime.getRuntime().availableProcessors(),
        memory,
        Math.min(memory, bytesIn("/proc/meminfo", "MemAvailable").findFirst().orElse(memory)),
        Runtime.getRuntime().maxMemory());
  }

  /** How much of this process is on huge pages now; 0 where the system does not say. */
  public static long bytesOnHugePages() {
    return bytesIn("/proc/self/smaps_rollup", "AnonHugePages", "FilePmdMapped", "ShmemPmdMapped")
        .sum();
  }

  private static LongStream bytesIn(String file, String... names) {
    return valuesIn(file, names)
        .mapToLong(value -> 1024 * Long.parseLong(value.replace(" kB", "")));
  }

  /** From one of Linux's files of "name: value" lines. */
  private static Stream<String> valuesIn(String file, String... names) {
    try {
      return Files.readAllLines(Path.of(file)).stream()
          .map(line -> line.split(":", 2))
          .filter(parts -> parts.length == 2 && List.of(names).contains(parts[0].strip()))
          .map(parts -> parts[1].strip());
    } catch (IOException _) {
      return Stream.empty();
    }
  }
}
