/** The commands for keys, credits, entries and tokens. */
@NullMarked
package pegminer.app.cli.wallet;

import org.jspecify.annotations.NullMarked;
