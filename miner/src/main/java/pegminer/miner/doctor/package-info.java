/** The checks of {@code pegminer doctor}. */
@NullMarked
package pegminer.miner.doctor;

import org.jspecify.annotations.NullMarked;
