/** Spending outside the round: buying credits, and publishing entries and chains. */
@NullMarked
package pegminer.app.wallet;

import org.jspecify.annotations.NullMarked;
