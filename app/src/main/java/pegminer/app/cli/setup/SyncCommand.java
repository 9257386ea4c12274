package pegminer.app.cli.setup;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.network.ChainReader;
import pegminer.app.network.Endpoints;
import pegminer.app.process.ProgressDisplay;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.app.text.JsonLines;
import pegminer.grader.BlockStore;
import pegminer.grader.GradedBlock;
import pegminer.grader.QuickGrader;
import pegminer.text.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "sync", description = "Grade the node's chain into the store, without mining.")
final class SyncCommand extends BaseCommand {

  @Option(
      names = "--full",
      description = "Grade from the first block, trusting no miner. It resumes if interrupted.")
  boolean full;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  @Override
  protected void run() throws IOException {
    Settings settings = loadSettings();
    Endpoints.requireNode(settings, "sync");
    boolean fromFirst = full || settings.store.fromFirst;
    try (Stores stores = Stores.claim(settings, "sync");
        BlockStore store = stores.openBlocks()) {
      ChainReader chain = new ChainReader(settings, host(), store);
      int height = chain.savedHeight();
      if (height < settings.network.rules().firstHeight()) {
        throw new IOException("the node has saved no block that is graded yet");
      }
      print(
          chain.grade(
              grader -> fromFirst ? withBar(grader, height) : grader.gradeFromRecent(height)));
    }
  }

  private GradedBlock withBar(QuickGrader grader, int height) throws IOException {
    try (SyncBar bar = new SyncBar()) {
      return grader.gradeFromFirst(height, bar);
    }
  }

  private record Synced(int height, boolean presumed, boolean disputed, List<String> winners) {}

  private void print(GradedBlock block) {
    int height = block.rules().height();
    String start =
        block.isPresumed()
            ? ", trusting recent miners' word on the winners before; --full trusts nobody"
            : ", graded from the first block";
    String dispute =
        block.isDisputed()
            ? "; most of its proof of work names other previous winners than ours"
            : "";
    Synced synced = new Synced(height, block.isPresumed(), block.isDisputed(), block.winners());
    println(json ? JsonLines.of(synced) : "synced to block " + height + start + dispute);
  }

  private final class SyncBar implements QuickGrader.Progress, AutoCloseable {
    private static final int FOUND_BETWEEN_LOG_LINES = 16_384;

    private @Nullable ProgressDisplay bar;

    @Override
    public void found(int blocks) {
      if (host().terminal() || blocks % FOUND_BETWEEN_LOG_LINES == 0) {
        host().showProgress("walking back: " + Figures.count(blocks, "block") + " so far");
      }
    }

    @Override
    public void graded(int done, int total) {
      if (bar == null) {
        host().clearProgress();
        host().tell("grading " + Figures.count(total, "block"));
        bar = new ProgressDisplay(host(), 0, total, "", 1);
      }
      bar.stepTo(done);
    }

    @Override
    public void close() {
      if (bar != null) {
        bar.close();
      }
    }
  }
}
