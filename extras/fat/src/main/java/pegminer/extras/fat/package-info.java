/** Factom Asset Tokens: their entries, and a client for their daemon, fatd. */
@NullMarked
package pegminer.extras.fat;

import org.jspecify.annotations.NullMarked;
