/** Clients for factomd and factom-walletd, and a monitor of the node's block clock. */
@NullMarked
package pegminer.factom.rpc;

import org.jspecify.annotations.NullMarked;
