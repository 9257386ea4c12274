package pegminer.miner;

import pegminer.factom.fuzz.FuzzSuite;

class FuzzTest extends FuzzSuite {
  FuzzTest() {
    super(MinerParsers.values());
  }
}
