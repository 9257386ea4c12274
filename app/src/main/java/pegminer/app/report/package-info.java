/** Questions that the block store can answer, for the commands and the HTTP API. */
@NullMarked
package pegminer.app.report;

import org.jspecify.annotations.NullMarked;
