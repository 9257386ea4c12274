package pegminer.polling;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import pegminer.polling.provider.Provider;

/** A server that gives one reply to every request. */
final class Mock extends Dispatcher implements BeforeEachCallback, AfterEachCallback {
  static final String KEY = "the-key";
  static final Instant NOW = Instant.parse("2026-10-14T12:00:00Z");

  final MockWebServer server = new MockWebServer();
  volatile MockResponse reply;

  static Provider provider(String name) {
    return Provider.all().stream()
        .filter(provider -> provider.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  HttpSource source(String provider) {
    return new HttpSource(
        provider(provider), server.url("/").uri(), Optional.of(KEY), Map.of(), Optional.empty());
  }

  Map<String, Quote> fetch(String provider, int status, String body) throws SourceException {
    reply = new MockResponse.Builder().code(status).body(body).build();
    return source(provider).fetch(NOW, Duration.ofMinutes(1));
  }

  @Override
  public MockResponse dispatch(RecordedRequest request) {
    return reply;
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
