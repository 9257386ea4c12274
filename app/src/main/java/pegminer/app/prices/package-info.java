/** The price sources that the settings describe. */
@NullMarked
package pegminer.app.prices;

import org.jspecify.annotations.NullMarked;
