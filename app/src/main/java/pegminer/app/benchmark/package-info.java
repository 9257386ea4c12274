/** The hashrate benchmark, on the engine that mines. */
package pegminer.app.benchmark;
