/** How each provider's API is asked and understood. Nothing here does any I/O. */
@NullMarked
package pegminer.polling.provider;

import org.jspecify.annotations.NullMarked;
