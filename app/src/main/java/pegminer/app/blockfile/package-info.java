/** Blocks that are kept in files, for grading without a node. */
@NullMarked
package pegminer.app.blockfile;

import org.jspecify.annotations.NullMarked;
