/** The log and the metrics. They watch the round, which does not know them. */
@NullMarked
package pegminer.app.observe;

import org.jspecify.annotations.NullMarked;
