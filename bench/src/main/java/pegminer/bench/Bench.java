package pegminer.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import pegminer.lxrhash.BuildProgress;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;

/** What the benchmarks share: the launcher's JVM flags, and PegNet's table. */
@State(Scope.Thread)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(
    value = 1,
    jvmArgs = {
      "--add-modules=jdk.incubator.vector",
      "--enable-native-access=ALL-UNNAMED",
      "-XX:+IgnoreUnrecognizedVMOptions",
      "-XX:+UseSerialGC",
      "-XX:+UseTransparentHugePages",
      "-Xmx3g"
    })
abstract class Bench {
  static Table pegnetTable() {
    try {
      return Table.load(
          TableSpec.PEGNET,
          Path.of(System.getProperty("user.home"), ".lxrhash"),
          BuildProgress.SILENT);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
