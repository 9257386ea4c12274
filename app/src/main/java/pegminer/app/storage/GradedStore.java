package pegminer.app.storage;

import java.io.IOException;
import pegminer.app.process.Runner;
import pegminer.app.process.Service;
import pegminer.grader.BlockStore;

/** The block store of a miner, which is its one writer. */
public final class GradedStore implements Service {
  private final Runner run;
  private BlockStore blocks;

  public GradedStore(Runner run) {
    this.run = run;
  }

  @Override
  public void claim() throws IOException {
    blocks = run.own(run.own(Stores.claim(run.settings(), "mine")).openBlocks());
  }

  public BlockStore blocks() {
    return blocks;
  }
}
