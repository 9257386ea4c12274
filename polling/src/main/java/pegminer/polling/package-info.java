/** Prices in US dollars, by PegNet ticker. */
package pegminer.polling;
