/** Flags, secrets and the process that a command runs in. */
package pegminer.console.input;
