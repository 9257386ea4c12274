package pegminer.app.monitoring;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import okio.ByteString;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.console.http.AccessControl;
import pegminer.console.http.GuardedServer;
import pegminer.console.http.Reply;

/** The routes of one of our ports. */
public final class WebServer implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(WebServer.class);

  private final Map<String, Route> routes = new ConcurrentHashMap<>();
  private final Map<String, Lookup> lookups = new ConcurrentHashMap<>();
  private volatile Optional<Lookup> inPlaceOfRoutes = Optional.empty();
  private final GuardedServer server;

  /** Answers a request's body. */
  @FunctionalInterface
  public interface Handler {
    Reply answer(ByteString body) throws IOException;
  }

  /** Answers for what follows a prefix in the path. */
  @FunctionalInterface
  public interface Lookup {
    Reply answer(String rest) throws IOException;
  }

  private record Route(String method, Handler handler) {}

  /** Takes the port at once, and answers from {@link #start} on. */
  public WebServer(InetSocketAddress address, AccessControl accessControl) throws IOException {
    this.server = new GuardedServer(address, accessControl, this::route);
  }

  public void get(String path, Supplier<Reply> page) {
    routes.put(path, new Route("GET", _ -> page.get()));
  }

  public void getUnder(String prefix, Lookup lookup) {
    lookups.put(prefix, lookup);
  }

  public void post(String path, Handler handler) {
    routes.put(path, new Route("POST", handler));
  }

  /** While the routes are not all there. {@code lookup} is given the whole path. */
  public void answerAllWith(Lookup lookup) {
    inPlaceOfRoutes = Optional.of(lookup);
  }

  public void answerByRoutes() {
    inPlaceOfRoutes = Optional.empty();
  }

  public void start() {
    server.start();
  }

  /** Without a final slash. */
  public String url() {
    return server.url();
  }

  @Override
  public void close() {
    server.close();
  }

  private Reply route(HttpExchange exchange) throws IOException {
    String path = String.valueOf(exchange.getRequestURI().getPath());
    Optional<Lookup> forAll = inPlaceOfRoutes;
    if (forAll.isPresent()) {
      return forAll.get().answer(path);
    }
    Route route =
        lookups.entrySet().stream()
            .filter(lookup -> path.startsWith(lookup.getKey()))
            .findFirst()
            .map(
                lookup ->
                    new Route(
                        "GET",
                        _ -> lookup.getValue().answer(path.substring(lookup.getKey().length()))))
            .orElse(routes.get(path));
    if (route == null) {
      return Reply.text(404, "not found; try /, /metrics or /healthz");
    }
    if (!route.method().equals(exchange.getRequestMethod().replaceFirst("^HEAD$", "GET"))) {
      exchange.getResponseHeaders().set("Allow", route.method());
      return Reply.text(405, "this path takes " + route.method());
    }
    return GuardedServer.withBody(exchange, body -> answer(route, body));
  }

  private static Reply answer(Route route, ByteString body) {
    try {
      return route.handler().answer(body);
    } catch (IOException | RuntimeException e) {
      log.error("answering an HTTP request failed", e);
      return Reply.text(500, "the request failed; see the miner's log");
    }
  }
}
