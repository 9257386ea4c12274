/** The commands that mine until they are stopped. */
@NullMarked
package pegminer.app.cli.mining;

import org.jspecify.annotations.NullMarked;
