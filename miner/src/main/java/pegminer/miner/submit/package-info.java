/** Pays for records and publishes them, within the caps and through the journal. */
package pegminer.miner.submit;
