/** The commands for FAT tokens. */
@NullMarked
package pegminer.extras.tools.tokens;

import org.jspecify.annotations.NullMarked;
