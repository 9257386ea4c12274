/** The price sources that the settings describe. */
package pegminer.app.prices;
