/** The commands for the peer-to-peer network. */
@NullMarked
package pegminer.extras.tools.peers;

import org.jspecify.annotations.NullMarked;
