/** The benchmark, the hash, the grader and the devnet, each on its own. */
@NullMarked
package pegminer.app.cli.tools;

import org.jspecify.annotations.NullMarked;
