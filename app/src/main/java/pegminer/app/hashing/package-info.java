/** This machine's hashing: the table in memory, the kernel and the threads. */
@NullMarked
package pegminer.app.hashing;

import org.jspecify.annotations.NullMarked;
