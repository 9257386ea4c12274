/** Spending outside the round: buying credits, and publishing entries and chains. */
package pegminer.app.wallet;
