/** The commands that read the block store. */
package pegminer.app.cli.reports;
