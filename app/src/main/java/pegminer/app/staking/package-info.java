/** The staker as a service, with its log lines, metrics and part of the dashboard. */
@NullMarked
package pegminer.app.staking;

import org.jspecify.annotations.NullMarked;
