/** Numbers as people write and read them, for the engine's messages. */
@NullMarked
package pegminer.miner.text;

import org.jspecify.annotations.NullMarked;
