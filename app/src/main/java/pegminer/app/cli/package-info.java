/** The entry point and the help. Each group of commands has a package below this one. */
@NullMarked
package pegminer.app.cli;

import org.jspecify.annotations.NullMarked;
