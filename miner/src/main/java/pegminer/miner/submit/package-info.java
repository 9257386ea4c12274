/** Pays for records and publishes them, within the caps and through the journal. */
@NullMarked
package pegminer.miner.submit;

import org.jspecify.annotations.NullMarked;
