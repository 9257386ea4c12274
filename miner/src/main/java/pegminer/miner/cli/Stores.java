package pegminer.miner.cli;

import java.io.IOException;
import java.nio.file.Path;
import pegminer.grader.BlockStore;
import pegminer.miner.settings.Settings;
import pegminer.miner.settings.UsageException;
import pegminer.miner.text.TextFile;

/** Finds the block store. Each set of rules and table size grades differently, so has its own. */
final class Stores {
  private Stores() {}

  static BlockStore open(Settings settings) {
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
              + "; move that file away or choose another folder");
    }
  }
}
