package pegminer.app.network;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidKey;
import pegminer.factom.rpc.Endpoint;

/** What the devnet gives a command in place of settings: nodes, prices and play money. */
public interface DevnetAccess {
  /** Without a path. The price feed is at the first. */
  List<URI> urls();

  CreditKey payer();

  Optional<FactoidKey> payoutKey();

  /** Gives the address credits, once, if this process runs the devnet. */
  default void fund(CreditAddress address) {}

  default List<Endpoint> nodes() {
    return urls().stream().map(url -> Endpoint.at(url.resolve("/v2"))).toList();
  }
}
