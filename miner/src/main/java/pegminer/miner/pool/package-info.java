/** Mining for a Prosper pool, in the Stratum dialect that its source speaks. */
@NullMarked
package pegminer.miner.pool;

import org.jspecify.annotations.NullMarked;
