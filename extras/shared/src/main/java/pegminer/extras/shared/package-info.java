/** What more than one of the extras needs. Not a library. */
@NullMarked
package pegminer.extras.shared;

import org.jspecify.annotations.NullMarked;
