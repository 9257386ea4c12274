/** Reaching a server over TCP, as the farm and the pool client do. */
@NullMarked
package pegminer.miner.net;

import org.jspecify.annotations.NullMarked;
