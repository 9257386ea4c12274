package pegminer.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import picocli.CommandLine;

/** The version, and the examples at the foot of each command's help. */
final class Help {
  private static final Properties TEXTS = load();

  private Help() {}

  static String version() {
    return TEXTS.getProperty("version", "");
  }

  /** Each is a command line without the program's name. */
  static List<String> examples(CommandLine command) {
    String key = command.getCommandSpec().qualifiedName(".");
    return Stream.of(TEXTS.getProperty(key, "").split("\\|"))
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .toList();
  }

  static void addTo(CommandLine command) {
    command.getCommandSpec().version("pegminer " + version());
    List<String> examples = examples(command);
    if (!examples.isEmpty()) {
      command
          .getCommandSpec()
          .usageMessage()
          .footerHeading("%nExamples:%n")
          .footer(
              examples.stream()
                  .map(line -> "  pegminer " + line.replace("%", "%%"))
                  .toArray(String[]::new));
    }
    command.getSubcommands().values().forEach(Help::addTo);
  }

  private static Properties load() {
    try (InputStream in =
        Objects.requireNonNull(Help.class.getResourceAsStream("help.properties"))) {
      Properties texts = new Properties();
      texts.load(in);
      return texts;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
