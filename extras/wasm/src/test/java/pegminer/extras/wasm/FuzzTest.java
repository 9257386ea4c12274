package pegminer.extras.wasm;

import pegminer.factom.fuzz.FuzzSuite;

class FuzzTest extends FuzzSuite {
  FuzzTest() {
    super(ContractParsers.values());
  }
}
