/** Factom's identities, and the servers that make a network's blocks. */
@NullMarked
package pegminer.extras.identity;

import org.jspecify.annotations.NullMarked;
