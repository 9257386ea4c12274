package pegminer.app.doctor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks at folders that may not have been made yet. */
final class Folders {
  private Folders() {}

  static Optional<String> whyUnwritable(Path folder) {
    return Stream.iterate(folder.toAbsolutePath(), Objects::nonNull, Path::getParent)
        .filter(Files::exists)
        .findFirst()
        .filter(existing -> !Files.isDirectory(existing) || !Files.isWritable(existing))
        .map(existing -> existing + " is not a folder that can be written");
  }
}
