/** Spending outside the round: buying credits, and publishing entries and chains. */
@NullMarked
package pegminer.miner.wallet;

import org.jspecify.annotations.NullMarked;
