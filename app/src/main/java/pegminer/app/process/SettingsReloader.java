package pegminer.app.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import okio.ByteString;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.settings.Layers;
import pegminer.app.settings.Settings;
import pegminer.console.input.UsageException;
import pegminer.miner.round.BlockSettings;
import pegminer.text.TextFile;

/** Gives the round its settings for each block, reading the config file again if it has changed. */
public final class SettingsReloader implements Supplier<BlockSettings> {
  private static final Logger log = LoggerFactory.getLogger(SettingsReloader.class);

  private final Optional<Path> file;
  private final Supplier<Settings> reader;
  private final Function<Settings, BlockSettings> apply;
  private final Layers atStart;
  private Layers applied;
  private BlockSettings blockSettings;
  private Optional<ByteString> lastSeen = Optional.empty();

  /** {@code apply} changes nothing if it throws. */
  public SettingsReloader(
      Optional<Path> file,
      Layers atStart,
      BlockSettings blockSettings,
      Supplier<Settings> reader,
      Function<Settings, BlockSettings> apply) {
    this.file = file;
    this.reader = reader;
    this.apply = apply;
    this.atStart = atStart;
    this.applied = atStart;
    this.blockSettings = blockSettings;
  }

  @Override
  public BlockSettings get() {
    Optional<ByteString> content = file.filter(Files::isRegularFile).map(SettingsReloader::digest);
    // A pipe can be read only once, and an editor may have the file aside for a moment.
    if (content.isPresent() && !content.equals(lastSeen)) {
      lastSeen = content;
      try {
        reload(reader.get());
      } catch (UsageException e) {
        e.problems()
            .forEach(
                problem ->
                    log.error(
                        "the edited settings are refused, and the old ones stay: {}", problem));
      }
    }
    return blockSettings;
  }

  private void reload(Settings loaded) {
    List<String> live =
        applied.keysChangedIn(loaded.layers).stream()
            .filter(loaded.layers::reloads)
            // The console follows that one, and has done so already.
            .filter(key -> !key.equals("miner.paused"))
            .toList();
    List<String> fixed =
        atStart.keysChangedIn(loaded.layers).stream()
            .filter(key -> !loaded.layers.reloads(key))
            .toList();
    if (!live.isEmpty()) {
      blockSettings = apply.apply(loaded);
      applied = loaded.layers;
      log.info("from this block on, these settings are changed: {}", String.join(", ", live));
    }
    if (!fixed.isEmpty()) {
      log.warn("these settings change only with a restart: {}", String.join(", ", fixed));
    }
  }

  private static ByteString digest(Path file) {
    try {
      return ByteString.encodeUtf8(TextFile.readLeniently(file, 1 << 20)).sha256();
    } catch (IOException _) {
      return ByteString.EMPTY; // Reading the settings will say why.
    }
  }
}
