/**
 * The rules for spending from a command: checks, the cost, consent, and seeing a payment through.
 */
package pegminer.console.spending;
