package pegminer.polling;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import pegminer.polling.provider.Provider;

/** A server that gives one reply to every request, but for the paths that have their own. */
final class Mock extends Dispatcher implements BeforeEachCallback, AfterEachCallback {
  static final String KEY = "the-key";
  static final Instant NOW = Instant.parse("2026-10-14T12:00:00Z");

  final MockWebServer server = new MockWebServer();
  final Map<String, MockResponse> byPath = new ConcurrentHashMap<>();
  volatile MockResponse reply;

  static Provider provider(String name) {
    return Provider.all().stream()
        .filter(provider -> provider.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  static Preferences defaultsFor(List<String> order) {
    return new Preferences(
        order,
        Map.of(),
        Map.of(),
        Map.of(),
        Duration.ofHours(1),
        Duration.ofMinutes(30),
        0.005,
        Duration.ofMinutes(1));
  }

  static MockResponse json(String body) {
    return new MockResponse.Builder().body(body).build();
  }

  HttpSource source(String provider) {
    return new HttpSource(
        provider(provider), server.url("/").uri(), Optional.of(KEY), Map.of(), Optional.empty());
  }

  Map<String, Quote> fetch(String provider, int status, String body) throws SourceException {
    reply = new MockResponse.Builder().code(status).body(body).build();
    return source(provider).fetch(NOW, Duration.ofMinutes(1)).quotes();
  }

  @Override
  public MockResponse dispatch(RecordedRequest request) {
    return byPath.getOrDefault(request.getUrl().encodedPath(), reply);
  }

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    server.setDispatcher(this);
    server.start(InetAddress.getLoopbackAddress(), 0);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    server.close();
  }
}
