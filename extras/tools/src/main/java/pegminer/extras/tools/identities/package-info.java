/** The commands for identities. */
@NullMarked
package pegminer.extras.tools.identities;

import org.jspecify.annotations.NullMarked;
