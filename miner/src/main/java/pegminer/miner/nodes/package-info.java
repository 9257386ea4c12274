/** The factomd nodes: which are sound, which is in use, and what time they say it is. */
@NullMarked
package pegminer.miner.nodes;

import org.jspecify.annotations.NullMarked;
