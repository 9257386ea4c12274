/** Keeping the ledger up with the chain, and opening it for commands. */
@NullMarked
package pegminer.app.ledger;

import org.jspecify.annotations.NullMarked;
