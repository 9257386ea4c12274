package pegminer.factom.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import pegminer.factom.TestData;

/**
 * One of our parsers, behind a function of bytes. It is a constant of an enum, so that Jazzer's own
 * JVM can find it.
 */
public interface FuzzedParser {
  String name();

  /**
   * Returns when the input is read or is refused in the documented way, and throws on anything
   * else.
   */
  void accept(byte[] input) throws IOException;

  /** Sound inputs to start from. */
  Stream<byte[]> seeds() throws IOException;

  /** Where the inputs that once broke it are kept. */
  default Path findings() {
    return TestData.path("fuzz").resolve(name().toLowerCase(Locale.ROOT));
  }
}
