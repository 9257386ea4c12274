/**
 * Builds our Oracle Price Record from live prices, and compares it with the winners' afterwards.
 */
package pegminer.miner.opr;
