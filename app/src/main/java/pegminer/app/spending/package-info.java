/** Keys, and the one account of what is spent and won. */
package pegminer.app.spending;
