/** What the commands share. */
package pegminer.extras.tools.common;
