/** The commands for FAT tokens. */
package pegminer.extras.tools.tokens;
