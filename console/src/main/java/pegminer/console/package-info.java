/** What both launchers share. */
package pegminer.console;
