/**
 * PegNet's accounting as a pure step from one block to the next. {@link
 * pegminer.ledger.rules.LedgerStep} gives the order.
 */
@NullMarked
package pegminer.ledger.rules;

import org.jspecify.annotations.NullMarked;
