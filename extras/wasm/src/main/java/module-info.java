/** WebAssembly contracts on Factom chains, in the format of wasm-contract-poc. */
module pegminer.extras.wasm {
  requires transitive pegminer.factom;
  requires com.dylibso.chicory.runtime;
  requires pegminer.extras.shared;

  exports pegminer.extras.wasm;
}
