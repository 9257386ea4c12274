/** The commands for the peer-to-peer network. */
package pegminer.extras.tools.peers;
