/** Fetches blocks from factomd, and adds them to the ledger. */
@NullMarked
package pegminer.ledger.sync;

import org.jspecify.annotations.NullMarked;
