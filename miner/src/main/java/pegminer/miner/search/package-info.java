/** Nonce search. It knows a job and nothing of chains, prices or money. */
@NullMarked
package pegminer.miner.search;

import org.jspecify.annotations.NullMarked;
