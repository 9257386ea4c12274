/** The checks of {@code pegminer doctor}. */
@NullMarked
package pegminer.app.doctor;

import org.jspecify.annotations.NullMarked;
