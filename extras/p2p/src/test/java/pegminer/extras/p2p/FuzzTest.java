package pegminer.extras.p2p;

import pegminer.factom.fuzz.FuzzSuite;

class FuzzTest extends FuzzSuite {
  FuzzTest() {
    super(PeerParsers.values());
  }
}
