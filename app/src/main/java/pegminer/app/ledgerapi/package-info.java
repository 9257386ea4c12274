/** pegnetd's JSON-RPC API, answered from our own ledger. */
@NullMarked
package pegminer.app.ledgerapi;

import org.jspecify.annotations.NullMarked;
