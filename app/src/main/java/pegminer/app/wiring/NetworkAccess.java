package pegminer.app.wiring;

import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import pegminer.app.network.Endpoints;
import pegminer.app.prices.ConfiguredOracle;
import pegminer.app.settings.Mistakes;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.console.input.UsageException;
import pegminer.devnet.Devnet;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidAddress;
import pegminer.factom.rpc.Endpoint;
import pegminer.grader.OprVersion;
import pegminer.miner.submit.Payer;
import pegminer.miner.submit.TopUp;

/**
 * Where and as whom to mine. All that differs between the devnet and a real network is here.
 *
 * @param payer empty in a dry run
 */
public record NetworkAccess(
    List<Endpoint> nodes, FactoidAddress payout, Optional<Payer> payer, ConfiguredOracle prices) {
  private static final long DEVNET_CREDITS = 1_000_000;

  /** Takes every key and price from the settings; nothing has a default that could spend. */
  static NetworkAccess real(Settings settings) {
    Mistakes mistakes = new Mistakes();
    Optional<FactoidAddress> payout = mistakes.attempt(() -> payout(settings));
    Optional<Optional<Payer>> payer = mistakes.attempt(() -> payer(settings));
    Optional<List<Endpoint>> nodes = mistakes.attempt(() -> Endpoints.all(settings.factomd));
    Optional<ConfiguredOracle> prices =
        mistakes.attempt(() -> covering(ConfiguredOracle.real(settings)));
    mistakes.throwIfAny();
    Keys.warnIfPublic("miner.payout_address", payout.orElseThrow());
    return new NetworkAccess(
        nodes.orElseThrow(), payout.orElseThrow(), payer.orElseThrow(), prices.orElseThrow());
  }

  /** Keys that are not set are made up for this run, and each paying one is funded once. */
  static Function<Settings, NetworkAccess> on(
      Devnet devnet, CreditKey throwawayPayer, FactoidAddress throwawayPayout) {
    devnet.grant(throwawayPayer.address(), DEVNET_CREDITS);
    Set<CreditAddress> funded = new HashSet<>(Set.of(throwawayPayer.address()));
    return settings -> {
      CreditKey payer = Keys.creditKey(settings).orElse(throwawayPayer);
      if (funded.add(payer.address())) {
        devnet.grant(payer.address(), DEVNET_CREDITS);
      }
      return new NetworkAccess(
          devnet.urls().stream().map(url -> Endpoint.at(url.resolve("/v2"))).toList(),
          settings.miner.payout.orElse(throwawayPayout),
          Optional.of(new Payer(payer, topUp(settings))).filter(_ -> !settings.miner.dryRun),
          covering(ConfiguredOracle.onDevnet(settings, devnet.url())));
    };
  }

  /** All that can be refused before the devnet, which needs the table, is running. */
  public static void requireDevnetSettings(Settings settings) {
    Mistakes mistakes = new Mistakes();
    if (!settings.factomd.urls.equals(List.of(URI.create(Settings.Server.USUAL_NODE)))) {
      mistakes.add(
          "factomd.urls is set but network.name is devnet, which runs its own node; set network.name to testnet or mainnet");
    }
    mistakes.attempt(() -> Keys.creditKey(settings));
    mistakes.attempt(() -> topUp(settings));

    mistakes.throwIfAny();
  }

  public static FactoidAddress payout(Settings settings) {
    return settings.miner.payout.orElseThrow(
        () ->
            new UsageException(
                "mining on "
                    + settings.network.name
                    + " needs miner.payout_address; set it to your FA address"));
  }

  public static Optional<Payer> payer(Settings settings) {
    return payer(settings, "mining");
  }

  /** Empty in a dry run. */
  static Optional<Payer> payer(Settings settings, String purpose) {
    return settings.miner.dryRun
        ? Optional.empty()
        : Optional.of(
            new Payer(
                Keys.requireCreditKey(settings, purpose + " on " + settings.network.name),
                topUp(settings)));
  }

  private static Optional<TopUp> topUp(Settings settings) {
    Settings.CreditsSection credits = settings.credits;
    return credits.topUpFrom.map(
        from ->
            new TopUp(
                Keys.factoidKey(from, settings),
                credits.topUpBelow,
                credits.topUpAmount,
                credits.topUpDailyCap.orElseThrow()));
  }

  static ConfiguredOracle covering(ConfiguredOracle prices) {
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
}
