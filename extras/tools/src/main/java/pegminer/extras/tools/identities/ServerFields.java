package pegminer.extras.tools.identities;

import java.math.BigDecimal;
import okio.ByteString;
import pegminer.console.output.Fields;
import pegminer.extras.identity.ServerSettings;

/** A server's settings, as the commands print them. */
final class ServerFields {
  private ServerFields() {}

  static Fields add(ServerSettings server, Fields fields) {
    return fields
        .put("signing_key", server.signingKey().map(ByteString::hex))
        .put(
            "anchor_keys",
            server.anchorKeys().stream()
                .map(key -> key.level() + ":" + key.type() + ":" + key.hash().hex())
                .toList())
        .put("matryoshka_hash", server.matryoshkaHash())
        .put("efficiency", BigDecimal.valueOf(server.efficiency(), 2))
        .put("coinbase_address", server.coinbaseAddress());
  }
}
