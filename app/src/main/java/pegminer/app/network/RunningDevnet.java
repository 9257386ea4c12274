package pegminer.app.network;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.app.text.JsonLines;
import pegminer.console.input.UsageException;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidKey;
import pegminer.text.PrivateFile;
import pegminer.text.TextFile;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * The devnet inside a running miner, as a second terminal finds it. Its keys are made up for the
 * run, and hold play money.
 *
 * @param payoutKey empty if the miner is paid at an address of the operator's
 */
public record RunningDevnet(URI url, CreditKey payer, Optional<FactoidKey> payoutKey)
    implements DevnetAccess {
  private static final String SUFFIX = "-running.json";
  private static final int MAX_BYTES = 1024;

  /** Empty on another network, or if no miner is running with this data folder. */
  public static Optional<RunningDevnet> find(Settings settings) {
    try {
      if (!settings.network.isDevnet() || Stores.writer(settings).isEmpty()) {
        return Optional.empty();
      }
      JsonNode note =
          JsonMapper.shared().readTree(TextFile.read(Stores.file(settings, SUFFIX), MAX_BYTES));
      return Optional.of(
          new RunningDevnet(
              URI.create(note.required("url").stringValue()),
              CreditKey.parse(note.required("payer").stringValue()),
              note.path("payout_key").stringValueOpt().map(FactoidKey::parse)));
    } catch (IOException | JacksonException | IllegalArgumentException _) {
      return Optional.empty(); // It is still starting.
    }
  }

  public static RunningDevnet require(Settings settings, String purpose) {
    return find(settings)
        .orElseThrow(
            () ->
                new UsageException(
                    purpose
                        + " asks a running node; leave `pegminer mine` running in another terminal, or set network.name to testnet or mainnet, and factomd.urls"));
  }

  /** Only the store's writer may call it. A miner that was killed leaves its note behind. */
  static void withdraw(Settings settings) throws IOException {
    Files.deleteIfExists(Stores.file(settings, SUFFIX));
  }

  /** Only the store's writer may call it. */
  void announce(Settings settings) throws IOException {
    ObjectNode note = JsonLines.object().put("url", url.toString()).put("payer", payer.secret());
    payoutKey.ifPresent(key -> note.put("payout_key", key.secret()));
    PrivateFile.create(Stores.file(settings, SUFFIX), note + "\n");
  }

  @Override
  public List<URI> urls() {
    return List.of(url);
  }
}
