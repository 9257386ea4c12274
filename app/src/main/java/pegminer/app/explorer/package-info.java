/** The stored chain over HTTP: the dashboard's pages and the Go miner's API. */
package pegminer.app.explorer;
