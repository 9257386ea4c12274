/** The commands, and the one place where the parts are wired together. */
@NullMarked
package pegminer.app.cli;

import org.jspecify.annotations.NullMarked;
