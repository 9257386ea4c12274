/** WebAssembly contracts on Factom chains, in the format of wasm-contract-poc. */
@NullMarked
package pegminer.extras.wasm;

import org.jspecify.annotations.NullMarked;
