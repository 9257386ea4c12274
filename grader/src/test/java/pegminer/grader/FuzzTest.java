package pegminer.grader;

import pegminer.factom.fuzz.FuzzSuite;

class FuzzTest extends FuzzSuite {
  FuzzTest() {
    super(GraderParsers.values());
  }
}
