/**
 * The ledger in SQLite: one transaction for each block, and the questions that can be put to it.
 */
package pegminer.ledger.store;
