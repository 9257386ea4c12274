/** Prices in US dollars, by PegNet ticker. */
@NullMarked
package pegminer.polling;

import org.jspecify.annotations.NullMarked;
