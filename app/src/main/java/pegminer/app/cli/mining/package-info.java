/** The commands that mine until they are stopped. */
package pegminer.app.cli.mining;
