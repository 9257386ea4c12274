/** Writes a staking record in each block for each key that may stake. */
package pegminer.miner.staking;
