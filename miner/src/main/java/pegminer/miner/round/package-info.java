/** The round: for each block, when to build a record, hash it, submit it and report on it. */
@NullMarked
package pegminer.miner.round;

import org.jspecify.annotations.NullMarked;
