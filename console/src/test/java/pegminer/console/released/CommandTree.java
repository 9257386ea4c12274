package pegminer.console.released;

import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Lists the commands, flags and arguments that a script can rely on. */
public final class CommandTree {
  private CommandTree() {}

  public static void list(CommandLine command, Listing listing) {
    CommandSpec spec = command.getCommandSpec();
    String name = spec.qualifiedName();
    // One line, since a script breaks when there is one more.
    listing.add(
        name
            + " requires "
            + spec.args().stream()
                .filter(ArgSpec::required)
                .map(CommandTree::label)
                .sorted()
                .toList());
    spec.positionalParameters()
        .forEach(
            argument -> listing.add(name + " " + label(argument) + " takes " + argument.arity()));
    spec.options()
        .forEach(
            option ->
                Stream.of(option.names())
                    .forEach(
                        flag ->
                            listing.add(
                                name
                                    + " "
                                    + flag
                                    + " takes "
                                    + option.arity()
                                    + (option.isMultiValue() ? ", repeated" : ""))));
    spec.args().stream()
        .filter(argument -> argument.type().isEnum())
        .forEach(
            argument ->
                Stream.of(argument.type().getEnumConstants())
                    .forEach(
                        choice ->
                            listing.add(
                                name
                                    + " "
                                    + label(argument)
                                    + " may be "
                                    + choice.toString().toLowerCase(Locale.ROOT))));
    command.getSubcommands().values().forEach(subcommand -> list(subcommand, listing));
  }

  private static String label(ArgSpec argument) {
    return argument instanceof CommandLine.Model.OptionSpec option
        ? option.longestName()
        : "argument " + ((CommandLine.Model.PositionalParamSpec) argument).index().min();
  }
}
