/**
 * The ledger in SQLite: one transaction for each block, and the questions that can be put to it.
 */
@NullMarked
package pegminer.ledger.store;

import org.jspecify.annotations.NullMarked;
