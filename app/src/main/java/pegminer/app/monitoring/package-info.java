/** What an operator watches: the metrics, the dashboard, the health check and the status line. */
@NullMarked
package pegminer.app.monitoring;

import org.jspecify.annotations.NullMarked;
