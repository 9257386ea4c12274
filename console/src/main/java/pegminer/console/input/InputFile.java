package pegminer.console.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A file that a user has named: in the current folder, or else beside the config file. */
public record InputFile(Path written, Optional<Path> configFile) {
  public InputFile(Path written) {
    this(written, Optional.empty());
  }

  public Path path() {
    return places().filter(Files::exists).findFirst().orElse(written);
  }

  /** Where it is, or else everywhere that it was looked for. */
  @Override
  public String toString() {
    return Files.exists(path())
        ? path().toString()
        : places()
            .map(place -> place.toAbsolutePath().toString())
            .distinct()
            .collect(Collectors.joining(" or "));
  }

  private Stream<Path> places() {
    return Stream.concat(
        Stream.of(written), configFile.map(file -> file.resolveSibling(written)).stream());
  }
}
