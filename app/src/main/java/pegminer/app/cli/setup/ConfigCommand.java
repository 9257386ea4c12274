package pegminer.app.cli.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.cli.common.ThreadsOption;
import pegminer.app.settings.GoConfig;
import pegminer.app.settings.Layers;
import pegminer.console.output.FormatOptions;
import pegminer.console.output.Sheet;
import pegminer.text.PrivateFile;
import pegminer.text.SafeText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "config",
    description = "Write, show or convert settings.",
    subcommands = {ConfigCommand.Init.class, ConfigCommand.Show.class, ConfigCommand.Import.class})
final class ConfigCommand {
  private ConfigCommand() {}

  @Command(
      name = "init",
      description = "Write a config file that describes every setting. It overwrites nothing.")
  static final class Init extends BaseCommand {

    @Parameters(
        paramLabel = "FILE",
        arity = "0..1",
        description = "Default: --config, or else config.toml in this folder.")
    @Nullable Path file;

    @Override
    protected void run() throws IOException {
      Path target =
          file != null ? file : Objects.requireNonNullElse(options.config, Path.of("config.toml"));
      try (InputStream sample =
          Objects.requireNonNull(ConfigCommand.class.getResourceAsStream("config.toml"))) {
        PrivateFile.create(target, new String(sample.readAllBytes(), UTF_8));
      }
      println(SafeText.of("wrote " + target + "; edit it, and pass it with --config"));
    }
  }

  @Command(
      name = "show",
      description = "Show each setting's value and where it came from, with secrets masked.")
  static final class Show extends BaseCommand {
    @Mixin FormatOptions format = new FormatOptions();
    @Mixin ThreadsOption threads = new ThreadsOption();

    @Override
    protected void run() {
      List<Layers.ShownSetting> settings = options.load(host(), threads::addTo).layers.shown();
      // The long column comes last, where it pushes nothing aside.
      Sheet sheet = format.sheet(host(), List.of("key", "origin", "value"));
      settings.forEach(
          setting -> sheet.add(List.of(setting.key(), setting.origin(), setting.value())));
      sheet.finish();
    }
  }

  @Command(
      name = "import",
      description = "Convert the Go miner's INI file, and list what it could not carry over.")
  static final class Import extends BaseCommand {

    @Parameters(
        paramLabel = "FILE",
        description = "The INI file, usually ~/.pegnet/defaultconfig.ini.")
    Path ini = Path.of("");

    @Option(
        names = "--output",
        paramLabel = "FILE",
        description =
            "A new file to write, secrets included. Default: standard output, without them.")
    @Nullable Path output;

    @Override
    protected void run() throws IOException {
      GoConfig converted = new GoConfig(ini, output != null);
      if (output == null) {
        host().out().print(converted.toml());
        host().out().flush();
      } else {
        PrivateFile.create(output, converted.toml());
        println(SafeText.of("wrote " + output + "; pass it with --config"));
      }
      converted.notes().forEach(note -> host().tell("note: " + SafeText.of(note)));
    }
  }
}
