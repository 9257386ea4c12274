/** The commands that get a miner ready, and check it. */
@NullMarked
package pegminer.app.cli.setup;

import org.jspecify.annotations.NullMarked;
