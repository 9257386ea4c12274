/** The flags and the output that several groups of commands share. */
@NullMarked
package pegminer.app.cli.common;

import org.jspecify.annotations.NullMarked;
