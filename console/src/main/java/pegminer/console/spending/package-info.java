/**
 * The rules for spending from a command: checks, the cost, consent, and seeing a payment through.
 */
@NullMarked
package pegminer.console.spending;

import org.jspecify.annotations.NullMarked;
