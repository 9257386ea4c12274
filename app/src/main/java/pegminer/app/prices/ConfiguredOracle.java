package pegminer.app.prices;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import pegminer.app.settings.Pricing;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.console.input.UsageException;
import pegminer.devnet.Devnet;
import pegminer.grader.OprVersion;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.polling.ChainEvidence;
import pegminer.polling.Feed;
import pegminer.polling.Preferences;
import pegminer.polling.Price;
import pegminer.polling.PriceOracle;
import pegminer.polling.PriceSource;
import pegminer.polling.Selection;
import pegminer.polling.provider.Provider;

/**
 * The price oracle that the settings describe.
 *
 * @param forStaking the same sources with a history of its own, since a staker asks at other times
 *     than the miner
 * @param description its sources, for the start-up summary
 */
public record ConfiguredOracle(PriceOracle oracle, PriceOracle forStaking, String description) {
  private static final int MOST_FIXED_NAMED = 6;

  public static ConfiguredOracle real(Settings settings) {
    return build(settings, settings.prices.preferences(), Optional.empty());
  }

  /** The devnet stands in for providers at their default URLs, and for the missing markets. */
  public static ConfiguredOracle onDevnet(Settings settings, URI devnet) {
    Preferences preferences = settings.prices.preferences();
    Map<String, Price> fixed = new HashMap<>(preferences.fixed());
    Devnet.FIXED_PRICES.forEach(
        (asset, dollars) -> fixed.putIfAbsent(asset, Price.of(dollars).orElseThrow()));
    return build(settings, preferences.withFixed(fixed), Optional.of(devnet));
  }

  /** The prices that a record would hold now. */
  public static Selection pollOnce(Settings settings) throws IOException {
    if (!needsDevnet(settings)) {
      return real(settings).poll();
    }
    Stores.requireSqlite();
    LxrHash tiny = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(TableSpec.MIN_BITS)));
    try (Devnet devnet = new Devnet(0, settings.devnet.blockLength, tiny, InstantSource.system())) {
      return onDevnet(settings, devnet.url()).poll();
    }
  }

  public static boolean needsDevnet(Settings settings) {
    return settings.network.isDevnet()
        && settings.prices.sources().stream()
            .anyMatch(
                s ->
                    settings.prices.uses(s)
                        && s instanceof Pricing.Known known
                        && known.isAtDefaultUrl());
  }

  /** The source with what is stored of it. */
  public static Feed feed(Pricing.Source source, Settings settings) {
    return new Feed(source.open(), Optional.of(folder(settings)), InstantSource.system());
  }

  private static Path folder(Settings settings) {
    return settings.dataFolder.resolve("prices");
  }

  private Selection poll() {
    oracle.refresh(OprVersion.V5.assets()).join();
    return oracle.select(OprVersion.V5.assets(), ChainEvidence.NONE);
  }

  private static Feed pollableInTime(Feed feed, Preferences preferences) {
    PriceSource source = feed.source();
    if (source.cadence() == Provider.Cadence.LIVE
        && source.quota().interval().compareTo(preferences.maxAge()) > 0) {
      throw new UsageException(
          "the quota of "
              + source.name()
              + " allows a poll every "
              + source.quota().interval().toMinutes()
              + " minutes, by when its quotes are stale; raise its calls_per_month or prices.max_age_minutes");
    }
    return feed;
  }

  private static ConfiguredOracle build(
      Settings settings, Preferences preferences, Optional<URI> devnet) {
    List<Feed> feeds = new ArrayList<>();
    List<String> real = new ArrayList<>();
    List<String> synthetic = new ArrayList<>();
    for (Pricing.Source source :
        settings.prices.sources().stream().filter(settings.prices::uses).toList()) {
      if (devnet.isPresent() && source instanceof Pricing.Known known && known.isAtDefaultUrl()) {
        feeds.add(new Feed(known.openAt(devnet.get()), Optional.empty(), InstantSource.system()));
        synthetic.add(source.name());
      } else {
        Feed feed = feed(source, settings);
        // A free allowance can shrink from one release to the next, which must not stop a miner.
        feeds.add(source.quota().isPresent() ? pollableInTime(feed, preferences) : feed);
        real.add(source.name());
      }
    }
    int fixed = preferences.fixed().size();
    List<String> parts = new ArrayList<>();
    if (!real.isEmpty()) {
      parts.add(String.join(", ", real));
    }
    if (!synthetic.isEmpty()) {
      parts.add(
          "synthetic, in "
              + (synthetic.size() > 2
                  ? synthetic.size() + " providers' formats"
                  : "place of " + String.join(", ", synthetic)));
    }
    if (fixed > 0) {
      parts.add(
          "fixed for "
              + (fixed > MOST_FIXED_NAMED
                  ? fixed + " assets"
                  : String.join(" ", new TreeSet<>(preferences.fixed().keySet()))));
    }
    Function<String, PriceOracle> withHistory =
        name ->
            new PriceOracle(
                feeds,
                preferences,
                Optional.of(folder(settings).resolve("history." + name + ".json"))
                    .filter(_ -> !real.isEmpty()),
                InstantSource.system());
    String network = settings.network.name;
    return new ConfiguredOracle(
        withHistory.apply(network),
        withHistory.apply(network + "-staking"),
        String.join("; ", parts));
  }
}
