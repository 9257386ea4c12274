/** The entry point and the help. Each group of commands has a package below this one. */
package pegminer.app.cli;
