/** The commands for WebAssembly contracts. */
@NullMarked
package pegminer.extras.tools.contracts;

import org.jspecify.annotations.NullMarked;
