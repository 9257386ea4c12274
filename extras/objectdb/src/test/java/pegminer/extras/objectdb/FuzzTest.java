package pegminer.extras.objectdb;

import pegminer.factom.fuzz.FuzzSuite;

class FuzzTest extends FuzzSuite {
  FuzzTest() {
    super(ObjectParsers.values());
  }
}
