package pegminer.app.cli.tools;

import java.util.List;

/** The benchmark, the hash, the grader and the devnet, each on its own. */
public final class ToolCommands {
  public static final List<Class<?>> ALL =
      List.of(
          BenchCommand.class,
          HashCommand.class,
          TableCommand.class,
          GradeCommand.class,
          DevnetCommand.class,
          CompletionCommand.class);

  private ToolCommands() {}
}
