package pegminer.miner.round;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A test that starts at minute 1 of block 2, with a miner that has no credits. */
abstract class RoundScenario {
  MinerUnderTest rig;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    rig = new MinerUnderTest(folder, new SteppedNetwork(1, 0));
  }

  @AfterEach
  void stop() throws IOException {
    rig.stopAll();
  }

  /** The miner's link now leads to another network. */
  void replaceNetwork(SteppedNetwork next) {
    rig.world.devnet.close();
    next.advanceTo(rig.world.now());
    rig.world = next;
    rig.link.target = next.devnet.url();
  }
}
