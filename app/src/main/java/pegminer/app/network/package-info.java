/** Endpoints, proxies, the nodes, and the devnet. */
package pegminer.app.network;
