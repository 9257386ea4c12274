/** What both launchers share. */
@NullMarked
package pegminer.console;

import org.jspecify.annotations.NullMarked;
