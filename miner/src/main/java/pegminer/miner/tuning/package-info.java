/** Fitting the search to this machine: its memory, and the kernel and batch that run fastest. */
package pegminer.miner.tuning;
