/** The round as a service, with its log lines, metrics and part of the dashboard. */
@NullMarked
package pegminer.app.mining;

import org.jspecify.annotations.NullMarked;
