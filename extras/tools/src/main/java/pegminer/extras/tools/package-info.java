/** The commands of the extras. Not a library. */
package pegminer.extras.tools;
