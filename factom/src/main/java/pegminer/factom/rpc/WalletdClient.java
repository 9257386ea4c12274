package pegminer.factom.rpc;

import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;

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
    return keyOf(address, CreditKey::parse, CreditKey::address);
  }

  /** The same for a factoid address. */
  public FactoidKey keyOf(FactoidAddress address) throws NodeException {
    return keyOf(address, FactoidKey::parse, FactoidKey::address);
  }

  private <A, K> K keyOf(A address, Function<String, K> parse, Function<K, A> addressOf)
      throws NodeException {
    return rpc.call(
        "address",
        Map.of("address", String.valueOf(address)),
        result -> {
          K key = parse.apply(result.path("secret").asString(""));
          if (!Objects.equals(addressOf.apply(key), address)) {
            throw new IllegalArgumentException("the secret belongs to another address");
          }
          return key;
        });
  }
}
