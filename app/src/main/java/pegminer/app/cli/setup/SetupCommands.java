package pegminer.app.cli.setup;

import java.util.List;

/** The commands that get a miner ready, and check it. */
public final class SetupCommands {
  public static final List<Class<?>> ALL =
      List.of(
          DoctorCommand.class,
          ConfigCommand.class,
          PricesCommand.class,
          SourcesCommand.class,
          SyncCommand.class);

  private SetupCommands() {}
}
