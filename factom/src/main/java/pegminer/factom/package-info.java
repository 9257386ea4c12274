/**
 * Factom's values and their binary forms. All are immutable and checked on creation: constructors,
 * {@code parse} and {@code decode} throw {@link IllegalArgumentException} for anything malformed.
 */
@NullMarked
package pegminer.factom;

import org.jspecify.annotations.NullMarked;
