package pegminer.app.doctor;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import pegminer.app.report.Reports;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.BlockStore;
import pegminer.grader.GradedBlock;

/** Whether the data folder can be written, and how far the chain is graded. */
record StoreCheck(Settings settings, Optional<FactomdClient> node, Consumer<Finding> findings) {
  void run() throws IOException {
    Optional<String> obstacle = Folders.whyUnwritable(settings.dataFolder);
    if (obstacle.isPresent()) {
      findings.accept(Finding.fail("store", obstacle.get(), "set paths.data"));
      return;
    }
    Optional<String> writer = Stores.writer(settings);
    if (writer.isPresent()) {
      findings.accept(
          Finding.warn(
              "store",
              "it is in use by " + writer.get(),
              "for a second miner, set paths.data to another folder"));
    } else {
      Stores.requireSoundJournal(settings);
    }
    try (BlockStore store = Stores.blocksToRead(settings)) {
      Optional<GradedBlock> newest = new Reports(store).newest();
      String detail =
          newest
                  .map(
                      b ->
                          "graded to block "
                              + b.rules().height()
                              + (b.isPresumed() ? ", after a fast start" : ", from the first"))
                  .orElse("nothing is graded yet")
              + (node.isPresent()
                  ? "; the node has saved " + node.get().clock().savedHeight()
                  : "");
      findings.accept(
          newest.filter(GradedBlock::isDisputed).isPresent()
              ? Finding.warn(
                  "sync",
                  detail + "; most of that block's work names other winners than ours",
                  "run: pegminer sync --full")
              : Finding.ok("sync", detail));
    }
  }
}
