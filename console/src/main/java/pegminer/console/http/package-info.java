/** A local HTTP port and who may use it. */
@NullMarked
package pegminer.console.http;

import org.jspecify.annotations.NullMarked;
