package pegminer.app.settings;

import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import pegminer.console.input.Secret;
import pegminer.console.input.Urls;
import pegminer.console.input.UsageException;
import pegminer.polling.HttpSource;
import pegminer.polling.Preferences;
import pegminer.polling.provider.JsonPointers;
import pegminer.polling.provider.Provider;
import pegminer.polling.provider.Quota;

/**
 * The {@code prices} section.
 *
 * @param sources every provider and every source of the operator's own, in use or not
 */
public record Pricing(Preferences preferences, List<Source> sources) {
  /** Whether any order names the source. */
  public boolean uses(Source source) {
    return preferences.order().contains(source.name())
        || preferences.orderFor().values().stream()
            .anyMatch(order -> order.contains(source.name()));
  }

  /** One {@code prices.source} section. */
  public sealed interface Source {
    String name();

    /** The operator's, in place of the free allowance. */
    Optional<Quota> quota();

    /**
     * Looks up its secrets.
     *
     * @throws UsageException if one that it needs is missing
     */
    HttpSource open();
  }

  /** One of the built-in providers. */
  public record Known(
      Provider provider,
      URI url,
      Optional<Secret> key,
      Map<String, String> ids,
      Optional<Quota> quota)
      implements Source {
    @Override
    public String name() {
      return provider.name();
    }

    public boolean isAtDefaultUrl() {
      return url.equals(provider.defaultUrl());
    }

    @Override
    public HttpSource open() {
      if (provider.key() == Provider.Key.REQUIRED && key.isEmpty()) {
        throw new UsageException(
            "%s needs an API key; set prices.source.%s.key, or take it out of the order"
                .formatted(name(), name()));
      }
      return new HttpSource(provider, url, key.map(Secret::revealAscii), ids, quota);
    }

    /** The same at another address, which is not given the key. */
    public HttpSource openAt(URI standIn) {
      return new HttpSource(provider, standIn, Optional.empty(), ids, quota);
    }
  }

  /** Any JSON over HTTP. Its URL and headers may hold keys, so both are secrets. */
  public record Custom(
      String name,
      Secret url,
      Map<String, Secret> headers,
      Map<String, String> pointers,
      Set<String> inverted,
      Optional<String> timePointer,
      Optional<Quota> quota)
      implements Source {
    @Override
    public HttpSource open() {
      Map<String, String> values = new HashMap<>();
      headers.forEach((header, secret) -> values.put(header, secret.revealAscii()));
      try {
        URI address = Urls.url(url.reveal());
        return new HttpSource(
            new JsonPointers(name, values, pointers, inverted, timePointer),
            address,
            Optional.empty(),
            Map.of(),
            quota);
      } catch (IllegalArgumentException e) {
        throw new UsageException("prices.source." + name + ".url " + e.getMessage());
      }
    }
  }
}
