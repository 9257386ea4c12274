/** Many machines on one round, over NATS. docs/farm.md describes the messages. */
@NullMarked
package pegminer.miner.farm;

import org.jspecify.annotations.NullMarked;
