package pegminer.miner.cli;

import java.util.List;
import java.util.Optional;
import pegminer.devnet.Devnet;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.NodeException;
import pegminer.factom.rpc.WalletdClient;
import pegminer.grader.OprVersion;
import pegminer.miner.settings.Settings;
import pegminer.miner.settings.UsageException;

/**
 * Where and as whom to mine. All that differs between the devnet and a real network is here.
 *
 * @param payer empty in a dry run
 */
record Venue(
    List<Endpoint> nodes, FactoidAddress payout, Optional<CreditKey> payer, Oracles prices) {
  private static final long DEVNET_CREDITS = 1_000_000;

  /** Empty on the devnet, whose settings it only checks: that venue needs the table first. */
  static Optional<Venue> unlessDevnet(Settings settings) {
    if (!settings.network().isDevnet()) {
      return Optional.of(real(settings));
    }
    if (settings.factomd().moved()) {
      throw new UsageException(
          "factomd.urls is set but network.name is devnet, which runs its own node; set network.name to testnet or mainnet");
    }
    creditKey(settings); // To refuse a malformed one now.
    Devnets.faults(settings);
    return Optional.empty();
  }

  /** Takes every key and price from the settings; nothing has a default that could spend. */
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
    Optional<CreditKey> payer = creditKey(settings);
    if (payer.isEmpty() && !settings.miner().dryRun()) {
      throw new UsageException(
          "mining on "
              + network
              + " needs credits.key; set it to env:NAME or file:PATH for an Es key that holds credits");
    }
    return new Venue(
        Endpoints.all(settings.factomd()), payout, payer, covering(Oracles.real(settings)));
  }

  /** Keys that are not set are made up for this run, and the paying one is funded. */
  static Venue devnet(Settings settings, Devnet devnet) {
    CreditKey payer = creditKey(settings).orElseGet(CreditKey::random);
    devnet.grant(payer.address(), DEVNET_CREDITS);
    return new Venue(
        devnet.urls().stream().map(url -> Endpoint.at(url.resolve("/v2"))).toList(),
        settings.miner().payout().orElseGet(() -> FactoidKey.random().address()),
        Optional.of(payer).filter(_ -> !settings.miner().dryRun()),
        covering(Oracles.onDevnet(settings, devnet.url())));
  }

  private static Oracles covering(Oracles prices) {
    List<String> uncovered = prices.oracle().uncovered(OprVersion.V5.assets());
    if (!uncovered.isEmpty()) {
      throw new UsageException(
          "no source in prices.order quotes "
              + String.join(" ", uncovered)
              + "; give each a price in US dollars, as in prices.fixed."
              + uncovered.getFirst()
              + " = 0.002");
    }
    return prices;
  }

  private static Optional<CreditKey> creditKey(Settings settings) {
    if (settings.credits().key().isEmpty() || settings.miner().dryRun()) {
      return Optional.empty();
    }
    String text = settings.credits().key().get().reveal();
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
      return new WalletdClient(Endpoints.all(walletd).getFirst()).keyOf(address);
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
