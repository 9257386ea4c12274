package pegminer.extras.fat;

import pegminer.factom.fuzz.FuzzSuite;

class FuzzTest extends FuzzSuite {
  FuzzTest() {
    super(TokenParsers.values());
  }
}
