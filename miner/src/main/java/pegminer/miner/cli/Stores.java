package pegminer.miner.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.sqlite.SQLiteJDBCLoader;
import pegminer.grader.BlockStore;
import pegminer.miner.settings.Settings;
import pegminer.miner.settings.UsageException;
import pegminer.miner.text.TextFile;

/** Finds the block store. Each set of rules and table size grades differently, so has its own. */
final class Stores {
  private Stores() {}

  static BlockStore open(Settings settings) {
    requireSqlite();
    Settings.Net network = settings.network();
    String rules = network.name().equals("mainnet") && network.activateAll() ? "-all" : "";
    Path file =
        settings.dataFolder().resolve(network.name() + rules + "-" + network.tableBits() + ".db");
    try {
      return BlockStore.open(file);
    } catch (IOException e) {
      throw new UsageException(
          "paths.data ("
              + settings.dataFolder()
              + ") cannot be used: "
              + TextFile.reason(e)
              + "; it must be a folder that has room and can be written, and a damaged store in it may be deleted");
    }
  }

  /** SQLite unpacks its native library to the temporary folder, which hardened hosts forbid. */
  static void requireSqlite() {
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception _) {
      String folder = System.getProperty("org.sqlite.tmpdir", System.getProperty("java.io.tmpdir"));
      throw new UsageException(
          "SQLite cannot unpack and run its library in "
              + folder
              + ", which may be full or mounted noexec; name another folder with JAVA_OPTS=-Dorg.sqlite.tmpdir=FOLDER");
    }
  }
}
