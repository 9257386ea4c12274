/** A light peer on factomd's peer-to-peer network. */
@NullMarked
package pegminer.extras.p2p;

import org.jspecify.annotations.NullMarked;
