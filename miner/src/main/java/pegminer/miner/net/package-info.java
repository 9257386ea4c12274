/** Reaching a server over TCP, as the farm and the pool client do. */
package pegminer.miner.net;
