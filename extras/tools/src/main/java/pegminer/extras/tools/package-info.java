/** The commands of the extras. Not a library. */
@NullMarked
package pegminer.extras.tools;

import org.jspecify.annotations.NullMarked;
