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
 * The price sources that the settings describe.
 *
 * @param historyFolder empty where all prices are fixed or synthetic, and so not worth remembering
 * @param description for the start-up summary
 */
public record ConfiguredOracle(
    List<Feed> feeds,
    Preferences preferences,
    Optional<Path> historyFolder,
    String description,
    InstantSource wallClock) {
  private static final int MOST_FIXED_NAMED = 6;

  /** A miner and a staker ask at different times, so each has a {@code history} of its own. */
  public PriceOracle open(String history) {
    return new PriceOracle(
        feeds,
        preferences,
        historyFolder.map(folder -> folder.resolve("history." + history + ".json")),
        wallClock);
  }

  /** The prices that a record would hold now. */
  public static Selection pollOnce(Settings settings, InstantSource wallClock) throws IOException {
    if (!needsDevnet(settings)) {
      return of(settings, Optional.empty(), wallClock).poll(settings);
    }
    Stores.requireSqlite();
    LxrHash tiny = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(TableSpec.MIN_BITS)));
    try (Devnet devnet = new Devnet(0, settings.devnet.blockLength, tiny, wallClock)) {
      return of(settings, Optional.of(devnet.url()), wallClock).poll(settings);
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
  public static Feed feed(Pricing.Source source, Settings settings, InstantSource wallClock) {
    return new Feed(source.open(), Optional.of(folder(settings)), wallClock);
  }

  private static Path folder(Settings settings) {
    return settings.dataFolder.resolve("prices");
  }

  private Selection poll(Settings settings) {
    PriceOracle oracle = open(settings.network.name);
    oracle.refresh(OprVersion.V5.assets()).join();
    return oracle.select(OprVersion.V5.assets(), ChainEvidence.NONE);
  }

  private static Feed pollableInTime(Feed feed, Preferences preferences) {
    PriceSource source = feed.source();
    if (source.cadence() == Provider.Cadence.LIVE
        && source.quota().interval().compareTo(preferences.maxAge()) > 0) {
      throw new UsageException(
          "the quota of %s allows a poll every %s minutes, by when its quotes are stale; raise its calls_per_month or prices.max_age_minutes"
              .formatted(source.name(), source.quota().interval().toMinutes()));
    }
    return feed;
  }

  /** The devnet stands in for providers at their default URLs, and for the missing markets. */
  static ConfiguredOracle of(Settings settings, Optional<URI> devnet, InstantSource wallClock) {
    Map<String, Price> prices = new HashMap<>(settings.prices.preferences().fixed());
    if (devnet.isPresent()) {
      Devnet.FIXED_PRICES.forEach(
          (asset, dollars) -> prices.putIfAbsent(asset, Price.of(dollars).orElseThrow()));
    }
    Preferences preferences = settings.prices.preferences().withFixed(prices);
    List<Feed> feeds = new ArrayList<>();
    List<String> real = new ArrayList<>();
    List<String> synthetic = new ArrayList<>();
    for (Pricing.Source source :
        settings.prices.sources().stream().filter(settings.prices::uses).toList()) {
      if (devnet.isPresent() && source instanceof Pricing.Known known && known.isAtDefaultUrl()) {
        feeds.add(new Feed(known.openAt(devnet.get()), Optional.empty(), wallClock));
        synthetic.add(source.name());
      } else {
        Feed feed = feed(source, settings, wallClock);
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
    return new ConfiguredOracle(
        feeds,
        preferences,
        Optional.of(folder(settings)).filter(_ -> !real.isEmpty()),
        String.join("; ", parts),
        wallClock);
  }
}
