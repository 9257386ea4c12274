/** Keys, and the one account of what is spent and won. */
@NullMarked
package pegminer.app.spending;

import org.jspecify.annotations.NullMarked;
