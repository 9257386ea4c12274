package pegminer.polling;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okio.BufferedSource;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Asks a provider over HTTP. Errors never quote a reply, since some repeat the API key. */
final class HttpSource implements PriceSource {
  private static final int MAX_REPLY_BYTES = 8 << 20;
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  // A redirect would carry the key's header to another host.
  private final OkHttpClient http = new OkHttpClient.Builder().followRedirects(false).build();
  private final Provider provider;
  private final Request request;

  HttpSource(Provider provider, Request request) {
    this.provider = provider;
    this.request = request;
  }

  @Override
  public String name() {
    return provider.name();
  }

  @Override
  public Set<String> assets() {
    return provider.assets();
  }

  @Override
  public Map<String, Price> fetch(Duration timeout) throws IOException {
    Map<String, Price> prices = provider.read(get(timeout));
    if (prices.isEmpty()) {
      throw new IOException("its reply holds no prices");
    }
    return prices;
  }

  private JsonNode get(Duration timeout) throws IOException {
    Call call = http.newCall(request);
    call.timeout().timeout(timeout.toMillis(), TimeUnit.MILLISECONDS);
    try (Response response = call.execute()) {
      if (!response.isSuccessful()) {
        throw new IOException("it answered HTTP " + response.code());
      }
      BufferedSource body = response.body().source();
      if (body.request(MAX_REPLY_BYTES + 1L)) {
        throw new IOException("its reply is over 8 MiB");
      }
      return JSON.readTree(body.readByteArray());
    } catch (JacksonException _) {
      throw new IOException("its reply is not JSON");
    }
  }
}
