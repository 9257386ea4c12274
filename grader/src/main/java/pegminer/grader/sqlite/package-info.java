/** SQLite files with transactions and migrations, for the block store and the miner's journal. */
@NullMarked
package pegminer.grader.sqlite;

import org.jspecify.annotations.NullMarked;
