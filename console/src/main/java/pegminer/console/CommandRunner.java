package pegminer.console;

import java.io.IOException;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import pegminer.console.input.Invocation;
import pegminer.console.input.Spelling;
import pegminer.console.input.UsageException;
import pegminer.text.SafeText;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command line, and turns what it throws into a line and an exit status. */
public final class CommandRunner {
  private final CommandLine commands;
  private final Invocation host;
  private final String memoryCure;

  /** {@code memoryCure} is the advice for when the memory runs out. */
  public CommandRunner(CommandLine commands, Invocation host, String memoryCure) {
    this.commands = commands;
    this.host = host;
    this.memoryCure = memoryCure;
  }

  /**
   * For a whole tree of commands: a word may be in any case, and one that starts with @ is not a
   * file of flags.
   */
  public static CommandLine withOurSyntax(CommandLine tree) {
    return tree.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  public int run(String... arguments) {
    commands
        .setOut(host.out())
        .setErr(host.err())
        .setParameterExceptionHandler((e, _) -> misused(e))
        .setExecutionExceptionHandler((e, _, _) -> failed(e));
    if (arguments.length == 0) {
      commands.usage(host.err());
      return ExitCode.USAGE;
    }
    try {
      int status = commands.execute(withHelpAsAFlag(arguments));
      return status == ExitCode.OK && host.out().checkError()
          ? report("cannot write to standard output", ExitCode.SOFTWARE)
          : status;
    } catch (OutOfMemoryError e) {
      return report("out of memory (" + e.getMessage() + "); " + memoryCure, ExitCode.SOFTWARE);
    }
  }

  /** "help farm worker" is "farm worker --help". */
  private static String[] withHelpAsAFlag(String... arguments) {
    return arguments[0].equals("help")
        ? Stream.concat(Stream.of(arguments).skip(1), Stream.of("--help")).toArray(String[]::new)
        : arguments;
  }

  private int misused(ParameterException e) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    String message = String.valueOf(e.getMessage()).replaceFirst("^Error: ", "");
    // A stray word may be the password of "--set factomd.password secret", so it is not repeated.
    if (e instanceof UnmatchedArgumentException stray) {
      String first = stray.getUnmatched().isEmpty() ? "" : stray.getUnmatched().getFirst();
      Set<String> commands = e.getCommandLine().getSubcommands().keySet();
      if (first.matches("--[a-z-]+(=.*)?")) {
        message = "there is no flag " + first.split("=", 2)[0];
      } else if (commands.isEmpty()) {
        message = "there is an argument too many";
      } else {
        message =
            "there is no such command"
                + Spelling.nearest(first, commands)
                    .map(name -> " (did you mean " + name + "?)")
                    .orElse("");
      }
    }
    return report(message + "; see '" + command + " --help'", ExitCode.USAGE);
  }

  private int failed(Throwable failure) {
    return switch (failure) {
      case UsageException e -> {
        e.problems().forEach(problem -> report(problem, ExitCode.USAGE));
        yield ExitCode.USAGE;
      }
      case IOException e -> report(String.valueOf(e.getMessage()), ExitCode.SOFTWARE);
      case CompletionException e when e.getCause() != null -> failed(e.getCause());
      default -> {
        LoggerFactory.getLogger(CommandRunner.class)
            .error(
                "{} has hit a bug or a fault in this machine", commands.getCommandName(), failure);
        yield ExitCode.SOFTWARE;
      }
    };
  }

  private int report(String message, int status) {
    host.tell(commands.getCommandName() + ": " + SafeText.of(message));
    return status;
  }
}
