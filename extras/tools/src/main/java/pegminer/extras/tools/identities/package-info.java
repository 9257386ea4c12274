/** The commands for identities. */
package pegminer.extras.tools.identities;
