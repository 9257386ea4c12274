package pegminer.app.cli.mining;

import java.util.List;

/** The commands that mine until they are stopped. */
public final class MiningCommands {
  public static final List<Class<?>> ALL =
      List.of(
          MineCommand.class,
          FarmCommand.class,
          PoolCommand.class,
          StakeCommand.class,
          LedgerCommand.class);

  private MiningCommands() {}
}
