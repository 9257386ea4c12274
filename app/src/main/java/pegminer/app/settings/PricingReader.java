package pegminer.app.settings;

import static pegminer.app.settings.Parsers.integer;
import static pegminer.app.settings.Parsers.oneOf;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pegminer.console.input.Secret;
import pegminer.console.input.Urls;
import pegminer.grader.OprVersion;
import pegminer.polling.Candidate;
import pegminer.polling.Preferences;
import pegminer.polling.Price;
import pegminer.polling.provider.Provider;
import pegminer.polling.provider.Quota;

/** The keys of the {@code prices} section, with their limits and defaults. */
final class PricingReader {
  private static final String SOURCES = "prices.source.";
  private static final List<String> ASSETS =
      Stream.of(OprVersion.values())
          .flatMap(version -> version.assets().stream())
          .distinct()
          .toList();

  private final SettingDeclarations in;

  PricingReader(SettingDeclarations in) {
    this.in = in;
  }

  Pricing read() {
    List<Pricing.Source> sources = new ArrayList<>();
    Provider.all().forEach(provider -> sources.add(known(provider)));
    List<String> builtIn = sources.stream().map(Pricing.Source::name).toList();
    for (String name : in.layers().namesUnder(SOURCES)) {
      // Without pointers it is a misspelt provider, and its keys are refused as unknown.
      if (!builtIn.contains(name)
          && !in.layers().namesUnder(SOURCES + name + ".pointers.").isEmpty()) {
        custom(name).ifPresent(sources::add);
      }
    }
    return new Pricing(preferences(sources), List.copyOf(sources));
  }

  private Preferences preferences(List<Pricing.Source> sources) {
    List<String> names = sources.stream().map(Pricing.Source::name).toList();
    Function<String, Optional<List<String>>> order =
        key -> in.list(key, oneOf(names)).map(list -> list.stream().distinct().toList());
    Map<String, Price> fixed = byAsset("prices.fixed.", key -> in.one(key, Parsers::price));
    if (fixed.containsKey("USD") && !fixed.get("USD").toString().equals("1")) {
      in.layers()
          .refuse("prices.fixed.USD", "can only be 1, since prices are in US dollars; remove it");
    }
    return new Preferences(
        in.list("prices.order", oneOf(names), String.join(", ", Provider.defaultOrder())).stream()
            .distinct()
            .toList(),
        byAsset("prices.order_for.", order),
        fixed,
        upstreams(sources),
        Duration.ofMinutes(in.one("prices.max_age_minutes", integer(1, 7 * 1440), 60)),
        Duration.ofMinutes(in.one("prices.last_good_minutes", integer(0, 7 * 1440), 30)),
        in.one("prices.outlier_percent", Parsers::percent, 0.5) / 100,
        Duration.ofSeconds(in.one("prices.timeout_seconds", integer(1, 120), 10)));
  }

  /** A source that names another as its upstream has that one's upstream, however far that goes. */
  private Map<String, String> upstreams(List<Pricing.Source> sources) {
    Map<String, String> named = new TreeMap<>();
    for (Pricing.Source source : sources) {
      String usual =
          source instanceof Pricing.Known known ? known.provider().upstream() : source.name();
      named.put(
          source.name(),
          in.one(SOURCES + source.name() + ".upstream", PricingReader::upstream, usual));
    }
    Map<String, String> upstreams = new TreeMap<>();
    for (String name : named.keySet()) {
      // The chain ends in a loop, perhaps of one name, and the loop's least name stands for it.
      upstreams.put(
          name,
          Stream.iterate(name, source -> named.getOrDefault(source, source))
              .skip(named.size())
              .limit(named.size())
              .min(Comparator.naturalOrder())
              .orElseThrow());
    }
    return upstreams;
  }

  private Pricing.Known known(Provider provider) {
    String section = SOURCES + provider.name();
    return new Pricing.Known(
        provider,
        in.one(section + ".url", Urls::url).orElse(provider.defaultUrl()),
        in.secret(section + ".key"),
        byAsset(section + ".ids.", key -> in.one(key, PricingReader::identifier)),
        quota(section));
  }

  private Optional<Pricing.Custom> custom(String name) {
    String section = SOURCES + name;
    if (!name.matches("[a-z0-9_-]{1,32}") || name.equals(Candidate.FIXED)) {
      in.layers()
          .refuse(
              section, "needs another name: 1 to 32 letters, digits, - or _, and not \"fixed\"");
    }
    Map<String, Secret> headers = new TreeMap<>();
    for (String header : in.layers().namesUnder(section + ".headers.")) {
      if (!header.matches("[a-z0-9_-]+")) {
        in.layers()
            .refuse(
                section + ".headers",
                "has a name that HTTP does not allow; use letters, digits and -");
      }
      in.secret(section + ".headers." + header).ifPresent(value -> headers.put(header, value));
    }
    Map<String, String> pointers =
        byAsset(section + ".pointers.", key -> in.one(key, PricingReader::pointer));
    Optional<Secret> url = in.secret(section + ".url");
    if (url.isEmpty()) {
      in.layers().refuse(section, "has no url; give the whole address to fetch");
    }
    Set<String> inverted = inverted(section, pointers.keySet());
    Optional<String> time = in.one(section + ".time_pointer", PricingReader::pointer);
    Optional<Quota> quota = quota(section);
    return url.map(
        address -> new Pricing.Custom(name, address, headers, pointers, inverted, time, quota));
  }

  /** A list of assets, or true or false for all of them. */
  private Set<String> inverted(String section, Set<String> assets) {
    List<String> choices =
        Stream.concat(
                Stream.of("true", "false"), assets.stream().map(a -> a.toLowerCase(Locale.ROOT)))
            .toList();
    List<String> given = in.list(section + ".inverted", oneOf(choices)).orElse(List.of());
    return assets.stream()
        .filter(asset -> given.contains("true") || given.contains(asset.toLowerCase(Locale.ROOT)))
        .collect(Collectors.toSet());
  }

  private Optional<Quota> quota(String section) {
    return in.one(section + ".calls_per_month", integer(1, 1_000_000_000)).map(Quota::monthly);
  }

  private static <T> Map<String, T> byAsset(String prefix, Function<String, Optional<T>> reader) {
    Map<String, T> values = new TreeMap<>();
    ASSETS.forEach(
        asset -> reader.apply(prefix + asset).ifPresent(value -> values.put(asset, value)));
    return values;
  }

  private static String identifier(String text) {
    if (!text.matches("([A-Za-z0-9][\\w./-]{0,99})?")) {
      throw new IllegalArgumentException(
          "must be the provider's identifier, or \"\" to leave the asset out");
    }
    return text;
  }

  private static String upstream(String text) {
    if (!text.matches("[\\w.-]{1,64}")) {
      throw new IllegalArgumentException(
          "must be another source's name, or any name that several share");
    }
    return text.toLowerCase(Locale.ROOT);
  }

  private static String pointer(String text) {
    if (!text.startsWith("/")) {
      throw new IllegalArgumentException("must be a JSON pointer, such as \"/data/0/price\"");
    }
    return text;
  }
}
