/**
 * Builds our Oracle Price Record from live prices, and compares it with the winners' afterwards.
 */
@NullMarked
package pegminer.miner.opr;

import org.jspecify.annotations.NullMarked;
