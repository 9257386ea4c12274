/** The flags and the output that several groups of commands share. */
package pegminer.app.cli.common;
