package pegminer.polling;

import pegminer.factom.fuzz.FuzzSuite;

class FuzzTest extends FuzzSuite {
  FuzzTest() {
    super(PollingParsers.values());
  }
}
