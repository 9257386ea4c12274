/**
 * The HTTP server: its guards, the dashboard, and the Go miner's API. Nothing here changes
 * anything.
 */
@NullMarked
package pegminer.miner.web;

import org.jspecify.annotations.NullMarked;
