/** The stored chain over HTTP: the dashboard's pages and the Go miner's API. */
@NullMarked
package pegminer.app.explorer;

import org.jspecify.annotations.NullMarked;
