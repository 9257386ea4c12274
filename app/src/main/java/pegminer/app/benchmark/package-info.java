/** The hashrate benchmark, on the engine that mines. */
@NullMarked
package pegminer.app.benchmark;

import org.jspecify.annotations.NullMarked;
