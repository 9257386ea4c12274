/** Many machines on one round, over NATS. docs/farm.md describes the messages. */
package pegminer.miner.farm;
