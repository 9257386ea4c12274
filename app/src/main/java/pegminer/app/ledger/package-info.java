/** Keeping the ledger up with the chain, and opening it for commands. */
package pegminer.app.ledger;
