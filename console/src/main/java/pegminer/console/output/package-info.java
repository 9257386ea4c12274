/** Tables, JSON lines and CSV. */
package pegminer.console.output;
