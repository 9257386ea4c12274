/** Mining for a Prosper pool, in the Stratum dialect that its source speaks. */
package pegminer.miner.pool;
