/** A one-node Factom network with PegNet's TestNet chains, rival miners and made-up prices. */
@NullMarked
package pegminer.devnet;

import org.jspecify.annotations.NullMarked;
