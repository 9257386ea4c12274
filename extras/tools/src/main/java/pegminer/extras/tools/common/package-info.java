/** What the commands share. */
@NullMarked
package pegminer.extras.tools.common;

import org.jspecify.annotations.NullMarked;
