/** Flags, secrets and the process that a command runs in. */
@NullMarked
package pegminer.console.input;

import org.jspecify.annotations.NullMarked;
