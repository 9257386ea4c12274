package pegminer.app.cli.reports;

import java.util.List;

/** The commands that read the block store. */
public final class ReportCommands {
  public static final List<Class<?>> ALL =
      List.of(
          BlockCommand.class,
          RecordCommand.class,
          RecordsCommand.class,
          PerformanceCommand.class,
          RewardsCommand.class,
          StakesCommand.class,
          DecodeCommand.class,
          CsvCommand.class);

  private ReportCommands() {}
}
