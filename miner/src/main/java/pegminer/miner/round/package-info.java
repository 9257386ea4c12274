/** The round: for each block, when to build a record, hash it, submit it and report on it. */
package pegminer.miner.round;
