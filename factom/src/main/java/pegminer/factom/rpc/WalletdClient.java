package pegminer.factom.rpc;

import java.util.Map;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;

/** factom-walletd's API. */
public final class WalletdClient {
  private final JsonRpc rpc;

  public WalletdClient(Endpoint endpoint) {
    this.rpc = new JsonRpc(endpoint);
  }

  /**
   * The secret that the wallet holds for {@code address}.
   *
   * @throws NodeException.Refused if the wallet is locked or does not hold the address
   */
  public CreditKey keyOf(CreditAddress address) throws NodeException {
    return rpc.call(
        "address",
        Map.of("address", address.toString()),
        result -> {
          CreditKey key = CreditKey.parse(result.path("secret").asString(""));
          if (!key.address().equals(address)) {
            throw new IllegalArgumentException("the secret belongs to another address");
          }
          return key;
        });
  }
}
