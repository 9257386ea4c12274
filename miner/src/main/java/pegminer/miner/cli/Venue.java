package pegminer.miner.cli;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import pegminer.devnet.Devnet;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.NodeException;
import pegminer.factom.rpc.WalletdClient;
import pegminer.grader.OprVersion;
import pegminer.miner.settings.Secret;
import pegminer.miner.settings.Settings;
import pegminer.miner.settings.UsageException;
import pegminer.polling.FixedPrices;
import pegminer.polling.Price;
import pegminer.polling.PriceOracle;
import pegminer.polling.PriceSource;

/**
 * Where and as whom to mine. All that differs between the devnet and a real network is here.
 *
 * @param pricing a description of the oracle's sources
 */
record Venue(
    Endpoint node, FactoidAddress payout, CreditKey payer, PriceOracle oracle, String pricing) {
  private static final long DEVNET_CREDITS = 1_000_000;

  /**
   * Takes every key and price from the settings; nothing has a default that could spend or earn.
   */
  static Optional<Venue> unlessDevnet(Settings settings) {
    if (!settings.network().isDevnet()) {
      return Optional.of(real(settings));
    }
    if (settings.factomd().moved()) {
      throw new UsageException(
          "factomd.urls is set but network.name is devnet, which runs its own node; set network.name to testnet or mainnet");
    }
    return Optional.empty();
  }

  private static Venue real(Settings settings) {
    String network = settings.network().name();
    FactoidAddress payout =
        settings
            .miner()
            .payout()
            .orElseThrow(
                () ->
                    new UsageException(
                        "mining on "
                            + network
                            + " needs miner.payout_address; set it to your FA address"));
    CreditKey payer =
        creditKey(settings)
            .orElseThrow(
                () ->
                    new UsageException(
                        "mining on "
                            + network
                            + " needs credits.key; set it to env:NAME or file:PATH for an Es key that holds credits"));
    return of(
        Endpoints.of(settings.factomd()),
        payout,
        payer,
        settings,
        Settings.Source::url,
        settings.prices().fixed());
  }

  /** Keys that are not set are made up for this run, and the paying one is funded. */
  static Venue devnet(Settings settings, Devnet devnet) {
    CreditKey payer = creditKey(settings).orElseGet(CreditKey::random);
    devnet.grant(payer.address(), DEVNET_CREDITS);
    Map<String, Price> fixed = new HashMap<>(settings.prices().fixed());
    Devnet.FIXED_PRICES.forEach(
        (asset, dollars) -> fixed.putIfAbsent(asset, Price.of(dollars).orElseThrow()));
    return of(
        Endpoint.at(devnet.url().resolve("/v2")),
        settings.miner().payout().orElseGet(() -> FactoidKey.random().address()),
        payer,
        settings,
        source -> source.isAtDefaultUrl() ? devnet.url() : source.url(),
        fixed);
  }

  private static Venue of(
      Endpoint node,
      FactoidAddress payout,
      CreditKey payer,
      Settings settings,
      Function<Settings.Source, URI> urlOf,
      Map<String, Price> fixed) {
    List<PriceSource> sources = new ArrayList<>(List.of(new FixedPrices(fixed)));
    List<String> names = new ArrayList<>();
    for (Settings.Source source : settings.prices().sources()) {
      URI url = urlOf.apply(source);
      boolean standIn = !url.equals(source.url());
      sources.add(
          source
              .provider()
              .at(url, standIn ? Optional.empty() : source.key().map(Secret::revealAscii)));
      names.add(source.provider().name() + (standIn ? " (synthetic)" : ""));
    }
    if (!fixed.isEmpty()) {
      names.add(
          "fixed for "
              + (fixed.size() > 6
                  ? fixed.size() + " assets"
                  : fixed.keySet().stream().sorted().collect(Collectors.joining(" "))));
    }
    PriceOracle oracle = new PriceOracle(sources);
    List<String> uncovered = oracle.uncovered(OprVersion.V5.assets());
    if (!uncovered.isEmpty()) {
      throw new UsageException(
          "no source in prices.order quotes "
              + String.join(" ", uncovered)
              + "; give each a price in US dollars, as in prices.fixed."
              + uncovered.getFirst()
              + " = 0.002");
    }
    return new Venue(node, payout, payer, oracle, String.join(", ", names));
  }

  private static Optional<CreditKey> creditKey(Settings settings) {
    if (settings.creditKey().isEmpty()) {
      return Optional.empty();
    }
    String text = settings.creditKey().get().reveal();
    try {
      return Optional.of(
          text.startsWith("EC")
              ? fromWallet(CreditAddress.parse(text), settings.walletd())
              : CreditKey.parse(text));
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "credits.key is "
              + e.getMessage()
              + "; give an Es key, env:NAME, file:PATH, or an EC address that walletd holds");
    }
  }

  private static CreditKey fromWallet(CreditAddress address, Settings.Server walletd) {
    try {
      return new WalletdClient(Endpoints.of(walletd)).keyOf(address);
    } catch (NodeException.Unauthorized _) {
      throw Endpoints.wrongLogin(walletd);
    } catch (NodeException e) {
      throw new UsageException(
          "credits.key is an EC address, whose key must come from walletd, but "
              + e.getMessage()
              + "; start and unlock the wallet, or give the Es key");
    }
  }
}
