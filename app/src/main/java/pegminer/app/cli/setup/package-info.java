/** The commands that get a miner ready, and check it. */
package pegminer.app.cli.setup;
