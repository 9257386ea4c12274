/** Mining for a pool as a service. */
package pegminer.app.pool;
