/** The commands for keys, credits, entries and tokens. */
package pegminer.app.cli.wallet;
