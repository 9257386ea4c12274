package pegminer.factom;

import pegminer.factom.fuzz.FuzzSuite;

class FuzzTest extends FuzzSuite {
  FuzzTest() {
    super(FactomParsers.values());
  }
}
