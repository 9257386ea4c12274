/** Turns settings into running parts. Only this package and the commands know the devnet. */
@NullMarked
package pegminer.miner.wiring;

import org.jspecify.annotations.NullMarked;
