/** Amounts that cannot be mistaken for one another. Their arithmetic throws on overflow. */
package pegminer.miner.money;
