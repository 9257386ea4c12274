/** The factomd nodes: which are sound, which is in use, and what time they say it is. */
package pegminer.miner.nodes;
