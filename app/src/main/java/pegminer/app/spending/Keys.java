package pegminer.app.spending;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.network.DevnetAccess;
import pegminer.app.network.Endpoints;
import pegminer.app.network.RunningDevnet;
import pegminer.app.settings.KeyText;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.console.input.Flags;
import pegminer.console.input.PublicKeys;
import pegminer.console.input.Secret;
import pegminer.console.input.UsageException;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.rpc.NodeException;
import pegminer.factom.rpc.WalletdClient;
import pegminer.miner.submit.Payer;
import pegminer.miner.submit.TopUp;

/** Finds secret keys: written out, in the environment, in a file, or in factom-walletd. */
public final class Keys {
  private static final Logger log = LoggerFactory.getLogger(Keys.class);
  public static final String FACTOID_KEY_HELP =
      "An Fs key, as its file or env:NAME, or an FA address that walletd holds.";

  private Keys() {}

  static Optional<CreditKey> creditKey(Settings settings) {
    return settings.credits.key.map(secret -> creditKey(secret, settings));
  }

  public static CreditKey requireCreditKey(Settings settings, String purpose) {
    return creditKey(settings)
        .or(() -> RunningDevnet.find(settings).map(RunningDevnet::payer))
        .orElseThrow(
            () ->
                new UsageException(
                    purpose
                        + " needs credits.key; set it to env:NAME or file:PATH for an Es key that holds credits"));
  }

  /**
   * Empty in a dry run. Only the devnet has a {@code throwaway} key, so elsewhere nothing has a
   * default that could spend.
   */
  public static Optional<Payer> payer(
      Settings settings, String purpose, Optional<CreditKey> throwaway) {
    if (settings.miner.dryRun) {
      return Optional.empty();
    }
    Settings.CreditsSection credits = settings.credits;
    CreditKey key =
        creditKey(settings)
            .or(() -> throwaway)
            .orElseGet(() -> requireCreditKey(settings, purpose + " on " + settings.network.name));
    Optional<FactoidKey> funds = credits.topUpFrom.map(from -> factoidKey(from, settings));
    Function<FactoidKey, TopUp> topUp =
        from ->
            new TopUp(
                from, credits.topUpBelow, credits.topUpAmount, credits.topUpDailyCap.orElseThrow());
    return Optional.of(new Payer(key, funds.map(topUp)));
  }

  /** Where a miner's rewards go, which only the devnet has a default for. */
  public static FactoidAddress payout(Settings settings, Optional<DevnetAccess> devnet) {
    if (devnet.isPresent()) {
      return settings.miner.payout.orElse(devnet.get().payoutKey().orElseThrow().address());
    }
    FactoidAddress payout = requirePayout(settings);
    warnIfPublic("miner.payout_address", payout);
    return payout;
  }

  public static FactoidAddress requirePayout(Settings settings) {
    return settings.miner.payout.orElseThrow(
        () ->
            new UsageException(
                "mining on "
                    + settings.network.name
                    + " needs miner.payout_address; set it to your FA address"));
  }

  /** Needs no wallet where the setting is the address itself. */
  public static CreditAddress creditAddress(Settings settings, String purpose) {
    Optional<String> written =
        settings.credits.key.map(Secret::reveal).filter(text -> text.startsWith("EC"));
    return written.isPresent()
        ? Flags.parsed("credits.key is", written.get(), CreditAddress::parse)
        : requireCreditKey(settings, purpose).address();
  }

  /** That of a command's ADDRESS, or else our own. */
  public static FactoidAddress givenOrPayout(@Nullable String address, Settings settings) {
    if (address != null) {
      return Flags.parsed("ADDRESS is", address, FactoidAddress::parse);
    }
    return Stores.ownPayout(settings)
        .orElseThrow(() -> new UsageException("give an ADDRESS, or set miner.payout_address"));
  }

  public static FactoidKey factoidKey(Secret secret, Settings settings) {
    Function<FactoidAddress, FactoidKey> held =
        at -> fromWallet(secret, settings, w -> w.keyOf(at));
    FactoidKey found =
        Flags.parsed(
            secret.name(), secret.reveal(), text -> KeyText.factoid(text, key -> key, held));
    warnIfPublic(secret.name(), found.address());
    return found;
  }

  /** Empty only on the devnet, whose throwaway payout key may then stand in. */
  public static List<FactoidKey> stakingKeys(Settings settings) {
    List<FactoidKey> keys =
        settings.staking.keys.stream().map(secret -> factoidKey(secret, settings)).toList();
    if (keys.stream().map(FactoidKey::address).distinct().count() < keys.size()) {
      throw new UsageException(
          "staking.keys has one key twice, and an address is paid only once in a block");
    }
    if (keys.isEmpty() && !(settings.network.isDevnet() && settings.miner.payout.isEmpty())) {
      throw noStakingKeys();
    }
    return keys;
  }

  public static UsageException noStakingKeys() {
    return new UsageException(
        "staking needs staking.keys; list each Fs key as file:PATH or env:NAME");
  }

  private static CreditKey creditKey(Secret secret, Settings settings) {
    Function<CreditAddress, CreditKey> held = at -> fromWallet(secret, settings, w -> w.keyOf(at));
    CreditKey found =
        Flags.parsed(
            secret.name(), secret.reveal(), text -> KeyText.credit(text, key -> key, held));
    warnIfPublic(secret.name(), found.address());
    return found;
  }

  /** For an address that is about to pay or receive. */
  public static void warnIfPublic(String name, Object address) {
    PublicKeys.warning(name, address)
        .ifPresent(warning -> log.warn("{}; anyone can spend what it holds", warning));
  }

  private interface Lookup<K> {
    K in(WalletdClient wallet) throws NodeException;
  }

  private static <K> K fromWallet(Secret secret, Settings settings, Lookup<K> lookup) {
    try {
      return lookup.in(new WalletdClient(Endpoints.all(settings.walletd).getFirst()));
    } catch (NodeException.Unauthorized _) {
      throw Endpoints.wrongLogin(settings.walletd);
    } catch (NodeException e) {
      throw new UsageException(
          "%s is an address, whose key must come from walletd, but %s; start and unlock the wallet, or give the key as env:NAME or file:PATH"
              .formatted(secret.name(), e.getMessage()));
    }
  }
}
