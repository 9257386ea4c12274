package pegminer.app.network;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import pegminer.app.process.Runner;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.console.input.UsageException;
import pegminer.devnet.Devnet;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidKey;
import pegminer.ledger.rules.RateWindow;
import pegminer.lxrhash.LxrHash;
import pegminer.miner.money.Credits;

/** The devnet inside a miner, with keys that are made up for the run. It needs the store's lock. */
public final class EmbeddedDevnet extends DevnetService implements DevnetAccess {
  private static final Credits GRANT = new Credits(1_000_000);

  /** Settings are checked against this until the devnet has its ports. Nothing calls it. */
  private static final URI NOT_STARTED = URI.create("http://127.0.0.1:1");

  private final Supplier<LxrHash> hash;
  private final CreditKey payer = CreditKey.random();
  private final FactoidKey payoutKey = FactoidKey.random();
  private final Set<CreditAddress> funded = ConcurrentHashMap.newKeySet();
  private volatile Optional<Devnet> devnet = Optional.empty();

  public EmbeddedDevnet(Runner run, Supplier<LxrHash> hash) {
    super(run);
    this.hash = hash;
    run.liveSettings().derive(EmbeddedDevnet::requireNoOtherNode);
  }

  public static Settings requireNoOtherNode(Settings settings) {
    if (!settings.factomd.urls.equals(List.of(URI.create(Settings.Server.USUAL_NODE)))) {
      throw new UsageException(
          "factomd.urls is set but network.name is devnet, which runs its own node; set network.name to testnet or mainnet");
    }
    return settings;
  }

  @Override
  public void claim() throws IOException {
    RunningDevnet.withdraw(run.settings());
    run.own(() -> RunningDevnet.withdraw(run.settings()));
  }

  /** It has by default the history that a conversion needs. */
  @Override
  public void prepare() throws IOException {
    devnet = Optional.of(play(0, RateWindow.NEEDED, hash.get()));
    fund(payer.address());
    Settings settings = run.settings();
    Stores.rememberPayout(settings, settings.miner.payout.orElse(payoutKey.address()));
    new RunningDevnet(
            urls().getFirst(), payer, payoutKey().filter(_ -> settings.miner.payout.isEmpty()))
        .announce(settings);
  }

  @Override
  public String awaits() {
    return "the devnet's history";
  }

  @Override
  public List<URI> urls() {
    return devnet.map(Devnet::urls).orElse(List.of(NOT_STARTED));
  }

  @Override
  public CreditKey payer() {
    return payer;
  }

  @Override
  public Optional<FactoidKey> payoutKey() {
    return Optional.of(payoutKey);
  }

  @Override
  public void fund(CreditAddress address) {
    if (funded.add(address)) {
      devnet.orElseThrow().grant(address, GRANT.count());
    }
  }
}
