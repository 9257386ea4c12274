package pegminer.app.cli;

import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.SequencedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pegminer.app.text.Version;
import picocli.CommandLine;

/** The groups of commands in the main help, and the examples at the foot of each command's. */
final class Help {
  private static final Properties TEXTS = load();

  private Help() {}

  /** Each is a command line without the program's name. */
  static List<String> examples(CommandLine command) {
    String key = command.getCommandSpec().qualifiedName(".");
    return Stream.of(TEXTS.getProperty(key, "").split("\\|"))
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .toList();
  }

  static void addTo(CommandLine command) {
    command.getCommandSpec().version("pegminer " + Version.NUMBER);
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

  /** Replaces the one list of commands with a list under each heading. */
  static void listInGroups(CommandLine root, SequencedMap<String, List<CommandLine>> groups) {
    root.getHelpSectionMap().remove(SECTION_KEY_COMMAND_LIST_HEADING);
    root.getHelpSectionMap()
        .put(
            SECTION_KEY_COMMAND_LIST,
            help ->
                groups.entrySet().stream()
                    .map(
                        group ->
                            help.createHeading("%n" + group.getKey() + ":%n")
                                + list(group.getValue(), help))
                    .collect(Collectors.joining()));
  }

  private static String list(List<CommandLine> group, CommandLine.Help help) {
    Map<String, CommandLine.Help> members = new LinkedHashMap<>(help.subcommands());
    members.keySet().retainAll(group.stream().map(CommandLine::getCommandName).toList());
    return help.commandList(members);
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
