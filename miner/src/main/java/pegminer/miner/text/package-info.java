/** Text on its way in from files and out to people. */
@NullMarked
package pegminer.miner.text;

import org.jspecify.annotations.NullMarked;
