package pegminer.polling;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import okhttp3.HttpUrl;
import okhttp3.Request;
import tools.jackson.databind.JsonNode;

/** How one provider's API is asked and understood. */
public abstract class Provider {
  private final String name;
  private final URI defaultUrl;

  Provider(String name, String defaultUrl) {
    this.name = name;
    this.defaultUrl = URI.create(defaultUrl);
  }

  public static List<Provider> all() {
    return List.of(new CoinGecko(), new Coinbase());
  }

  public final String name() {
    return name;
  }

  public final URI defaultUrl() {
    return defaultUrl;
  }

  /** This provider as served at {@code url}, to which its own path is appended. */
  public final PriceSource at(URI url, Optional<String> key) {
    return new HttpSource(this, request(HttpUrl.get(url.toString()), key));
  }

  abstract Set<String> assets();

  abstract Request request(HttpUrl base, Optional<String> key);

  /** The usable prices in a reply that came with HTTP 200. */
  abstract Map<String, Price> read(JsonNode reply) throws IOException;
}
