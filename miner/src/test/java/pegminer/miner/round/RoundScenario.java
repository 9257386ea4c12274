package pegminer.miner.round;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A test that starts at minute 1 of block 2, with a miner that has no credits. */
abstract class RoundScenario {
  MinerUnderTest miner;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    miner = new MinerUnderTest(folder, new SteppedNetwork(1, 0));
  }

  @AfterEach
  void stop() throws IOException {
    miner.stopAll();
  }

  /** The miner's link now leads to another network. */
  void replaceNetwork(SteppedNetwork next) {
    miner.testnet.devnet.close();
    next.advanceTo(miner.testnet.now());
    miner.testnet = next;
    miner.link.target = next.devnet.url();
  }
}
