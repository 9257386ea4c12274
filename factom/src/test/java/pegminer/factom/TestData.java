package pegminer.factom;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The repository's test data, from a module at any depth. */
public final class TestData {
  private TestData() {}

  public static Path path(String name) {
    return Stream.of("../testdata", "../../testdata")
        .map(Path::of)
        .filter(Files::isDirectory)
        .findFirst()
        .orElseThrow()
        .resolve(name);
  }
}
