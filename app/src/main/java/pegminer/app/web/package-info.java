/**
 * The HTTP server: its guards, the dashboard, and the Go miner's API. Nothing here changes
 * anything.
 */
@NullMarked
package pegminer.app.web;

import org.jspecify.annotations.NullMarked;
