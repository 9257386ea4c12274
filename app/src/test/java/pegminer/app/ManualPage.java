package pegminer.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.regex.Pattern;

/** A page of the manual, for tests that run what it shows. */
public record ManualPage(String text) {
  public static ManualPage read(String name) throws IOException {
    return new ManualPage(Files.readString(Path.of("../docs", name)));
  }

  /** The code blocks of one language, in order. */
  public List<String> blocks(String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(text)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** Writes a {@code pegminer} that runs the classes under test. */
  public static void writeLauncher(Path folder) throws IOException {
    Path launcher =
        Files.writeString(
            folder.resolve("pegminer"),
            "#!/bin/sh\nexec '%s/bin/java' -XX:TieredStopAtLevel=1 -cp '%s' pegminer.app.cli.Main \"$@\"\n"
                .formatted(System.getProperty("java.home"), System.getProperty("java.class.path")));
    Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"));
  }
}
