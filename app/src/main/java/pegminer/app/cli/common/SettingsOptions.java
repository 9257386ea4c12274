package pegminer.app.cli.common;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import pegminer.app.process.Host;
import pegminer.app.process.LogSetup;
import pegminer.app.settings.Layers;
import pegminer.app.settings.Settings;
import pegminer.lxrhash.TableSpec;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that every command takes. */
public final class SettingsOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Settings in TOML. Default: config.toml beside the launcher.")
  public @Nullable Path config;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "One setting, as section.key=value. Repeatable.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--table-bits",
      paramLabel = "N",
      description = "The table holds 2^N bytes, from 8 to 34. PegNet uses 30.")
  @Nullable String tableBits;

  @Mixin GoFlags goFlags = new GoFlags();

  /**
   * Reads the settings, and sets the log up as they say. {@code ownFlags} adds the command's flags
   * that stand for settings.
   */
  public Settings load(Host host, Consumer<Layers> ownFlags) {
    Layers layers =
        new Layers(Optional.ofNullable(config).or(host::defaultConfig), host.environment());
    goFlags.addTo(layers);
    assignments.forEach(layers::set);
    layers.set("network.table_bits", tableBits, "--table-bits");
    ownFlags.accept(layers);
    Settings loaded = new Settings(layers, host.home(), host.machine().cores());
    LogSetup.use(
        loaded.jsonLog
            ? LogSetup.Style.JSON
            : host.hasColour() ? LogSetup.Style.COLOURED : LogSetup.Style.PLAIN);
    loaded.layers.unknownVariables().forEach(LoggerFactory.getLogger(SettingsOptions.class)::warn);
    return loaded;
  }

  /** For the commands that belong to no network, where only the flag changes the size. */
  public TableSpec standaloneTable(Settings settings) {
    return tableBits == null ? TableSpec.PEGNET : settings.network.table();
  }
}
