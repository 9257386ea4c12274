/** Amounts that cannot be mistaken for one another. Their arithmetic throws on overflow. */
@NullMarked
package pegminer.miner.money;

import org.jspecify.annotations.NullMarked;
