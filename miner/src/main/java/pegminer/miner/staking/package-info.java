/** Writes a staking record in each block for each key that may stake. */
@NullMarked
package pegminer.miner.staking;

import org.jspecify.annotations.NullMarked;
