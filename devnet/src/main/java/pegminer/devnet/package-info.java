/** A one-node Factom network with PegNet's TestNet chains, rival miners and made-up prices. */
package pegminer.devnet;
