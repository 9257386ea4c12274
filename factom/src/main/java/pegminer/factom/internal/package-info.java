/** Shared with our own modules, and with nobody else. */
@NullMarked
package pegminer.factom.internal;

import org.jspecify.annotations.NullMarked;
