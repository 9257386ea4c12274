package pegminer.app.doctor;

import java.io.IOException;
import java.util.Optional;
import pegminer.app.report.Reports;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.BlockStore;
import pegminer.grader.GradedBlock;

/** Whether the data folder can be written, and how far the chain is graded. */
record StoreCheck(Settings settings, Optional<FactomdClient> node, Findings findings) {
  void run() throws IOException {
    Optional<String> obstacle = Folders.whyUnwritable(settings.dataFolder);
    if (obstacle.isPresent()) {
      findings.fail("store", obstacle.get(), "set paths.data");
      return;
    }
    Optional<String> writer = Stores.writer(settings);
    if (writer.isPresent()) {
      String cure = "for a second miner, set paths.data to another folder";
      findings.warn("store", "it is in use by " + writer.get(), cure);
    } else {
      Stores.requireSoundJournal(settings);
    }
    try (BlockStore store = Stores.blocksToRead(settings)) {
      Optional<GradedBlock> newest = new Reports(store).newest();
      String detail = newest.map(StoreCheck::describe).orElse("nothing is graded yet");
      if (node.isPresent()) {
        detail += "; the node has saved " + node.get().clock().savedHeight();
      }
      if (newest.filter(GradedBlock::isDisputed).isPresent()) {
        detail += "; most of that block's work names other winners than ours";
        findings.warn("sync", detail, "run: pegminer sync --full");
      } else {
        findings.ok("sync", detail);
      }
    }
  }

  private static String describe(GradedBlock newest) {
    String start = newest.isPresumed() ? "after a fast start" : "from the first";
    return "graded to block " + newest.rules().height() + ", " + start;
  }
}
