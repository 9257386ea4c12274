package pegminer.extras.identity;

import pegminer.factom.fuzz.FuzzSuite;

class FuzzTest extends FuzzSuite {
  FuzzTest() {
    super(IdentityParsers.values());
  }
}
