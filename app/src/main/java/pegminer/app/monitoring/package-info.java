/** What an operator watches: the metrics, the dashboard, the health check and the status line. */
package pegminer.app.monitoring;
