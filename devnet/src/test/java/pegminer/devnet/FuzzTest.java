package pegminer.devnet;

import pegminer.factom.fuzz.FuzzSuite;

class FuzzTest extends FuzzSuite {
  FuzzTest() {
    super(DevnetParsers.values());
  }
}
