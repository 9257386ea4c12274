/** pegnetd's JSON-RPC API, answered from our own ledger. */
package pegminer.app.ledgerapi;
