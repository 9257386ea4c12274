/** Fetches blocks from factomd, and adds them to the ledger. */
package pegminer.ledger.sync;
