/** A farm's coordinator and its workers as services. */
@NullMarked
package pegminer.app.farm;

import org.jspecify.annotations.NullMarked;
