package pegminer.text;

import pegminer.factom.fuzz.FuzzSuite;

class FuzzTest extends FuzzSuite {
  FuzzTest() {
    super(TextParsers.values());
  }
}
