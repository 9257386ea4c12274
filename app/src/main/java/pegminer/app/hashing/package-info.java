/** This machine's hashing: the table in memory, the kernel and the threads. */
package pegminer.app.hashing;
