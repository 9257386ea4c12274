/** Text on its way in from files and out to people. */
package pegminer.app.text;
