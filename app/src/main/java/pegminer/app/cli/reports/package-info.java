/** The commands that read the block store. */
@NullMarked
package pegminer.app.cli.reports;

import org.jspecify.annotations.NullMarked;
