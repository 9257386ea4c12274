/**
 * PegNet's accounting as a pure step from one block to the next. {@link
 * pegminer.ledger.rules.LedgerStep} gives the order.
 */
package pegminer.ledger.rules;
