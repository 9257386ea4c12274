/** Endpoints, proxies, the nodes, and the devnet. */
@NullMarked
package pegminer.app.network;

import org.jspecify.annotations.NullMarked;
