/** Nonce search. It knows a job and nothing of chains, prices or money. */
package pegminer.miner.search;
