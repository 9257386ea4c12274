/** The staker as a service, with its log lines, metrics and part of the dashboard. */
package pegminer.app.staking;
