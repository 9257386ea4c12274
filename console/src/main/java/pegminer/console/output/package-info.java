/** Tables, JSON lines and CSV. */
@NullMarked
package pegminer.console.output;

import org.jspecify.annotations.NullMarked;
