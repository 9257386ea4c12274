package pegminer.app.storage;

import java.io.IOException;
import java.nio.file.Files;
import pegminer.app.process.Host;
import pegminer.app.settings.Settings;
import pegminer.console.input.UsageException;
import pegminer.lxrhash.DamagedTableException;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.text.Figures;
import pegminer.text.TextFile;

/** Opens tables for the commands, showing a build's progress. */
public final class Tables {
  private static final long JVM_BYTES = 128 << 20;

  private Tables() {}

  /** Maps the file, which is quickest where few hashes are needed. */
  public static Table open(TableSpec spec, Settings settings, Host host) {
    return open(spec, false, settings, host);
  }

  /** On the network's table, mapped. */
  public static LxrHash hash(Settings settings, Host host) {
    return new LxrHash(open(settings.network.table(), settings, host));
  }

  public static Table open(TableSpec spec, boolean privateCopy, Settings settings, Host host) {
    boolean missing = isMissing(spec, settings);
    long needed = spec.sizeInBytes() + JVM_BYTES;
    if (missing && needed > host.machine().memory()) {
      throw new UsageException(
          "building a %s-bit table needs %s MiB of memory and there are %s MiB; allow more, or copy the table from another machine"
              .formatted(spec.bits(), (needed >> 20), (host.machine().memory() >> 20)));
    }
    try (TableBuildProgress bar = new TableBuildProgress(spec, host)) {
      return privateCopy
          ? Table.load(spec, settings.tableFolder, bar)
          : Table.open(spec, settings.tableFolder, bar);
    } catch (DamagedTableException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new UsageException(
          "cannot keep the table in "
              + settings.tableFolder
              + " ("
              + TextFile.reason(e)
              + (missing
                  ? "); set paths.tables to a folder that has room and can be written"
                  : "); check paths.tables, and that the table in it can be read"));
    }
  }

  /** Whether opening it would start a build. */
  public static boolean isMissing(TableSpec spec, Settings settings) {
    return Files.notExists(settings.tableFolder.resolve(spec.fileName()));
  }

  public static String describe(TableSpec spec) {
    return spec.bits() + " bits, " + Figures.bytes(spec.sizeInBytes());
  }
}
