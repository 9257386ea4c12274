package pegminer.app.cli.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.settings.Settings;
import pegminer.app.storage.TableBuildProgress;
import pegminer.app.storage.Tables;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.text.SafeText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "table",
    description = "Build the LXRHash table if it is missing, or verify every byte of it.")
final class TableCommand extends BaseCommand {
  enum Action {
    BUILD,
    VERIFY
  }

  @Mixin TableOptions table = new TableOptions();

  @Parameters(paramLabel = "build|verify", description = "What to do.")
  Action action = Action.BUILD;

  @Override
  protected void run() throws IOException {
    Settings settings = loadSettings();
    TableSpec spec = table.applyTo(options.standaloneTable(settings));
    Path file = settings.tableFolder.resolve(spec.fileName());
    String outcome =
        switch (action) {
          case BUILD ->
              "is ready (" + Tables.describe(Tables.open(spec, settings, host()).spec()) + ")";
          case VERIFY -> "is sound (SHA-256 " + verify(spec, file, settings) + ")";
        };
    println(SafeText.of(file + " " + outcome));
  }

  private String verify(TableSpec spec, Path file, Settings settings) throws IOException {
    if (!Files.isReadable(file)) {
      throw new IOException(
          file
              + (Files.exists(file)
                  ? " cannot be read; check its permissions"
                  : " is missing; 'pegminer table build' makes it"));
    }
    try (TableBuildProgress bar = new TableBuildProgress(spec, host())) {
      return Table.verify(spec, settings.tableFolder, bar);
    }
  }
}
