/** Turns settings into running parts. Only this package and the commands know the devnet. */
@NullMarked
package pegminer.app.wiring;

import org.jspecify.annotations.NullMarked;
