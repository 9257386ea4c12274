/** The commands for WebAssembly contracts. */
package pegminer.extras.tools.contracts;
