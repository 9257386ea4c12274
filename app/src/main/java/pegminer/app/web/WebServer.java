package pegminer.app.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import okio.ByteString;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves routes behind an {@link AccessControl}, within limits on size and time. */
public final class WebServer implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(WebServer.class);
  private static final int MAX_BODY_BYTES = 64 << 10;

  private final Map<String, Route> routes = new ConcurrentHashMap<>();
  private final Map<String, Lookup> lookups = new ConcurrentHashMap<>();
  private volatile Optional<Lookup> inPlaceOfRoutes = Optional.empty();
  private final HttpServer server;
  private final AccessControl accessControl;
  private final String host;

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
    this.host = address.getHostString();
    InetSocketAddress resolved = new InetSocketAddress(host, address.getPort());
    if (resolved.isUnresolved()) {
      throw new UnknownHostException("the host is unknown");
    }
    this.accessControl = accessControl;
    this.server = HttpServer.create(resolved, 0);
    server.createContext("/", this::handle);
    server.setExecutor(Thread::startVirtualThread);
  }

  /** The JDK's server has these limits only as properties, which it reads before its first use. */
  public static void limitSlowClients() {
    Map.of(
            "sun.net.httpserver.maxReqTime", "10",
            "sun.net.httpserver.maxRspTime", "60",
            "sun.net.httpserver.maxReqHeaderSize", "16384",
            "sun.net.httpserver.nodelay", "true",
            "jdk.httpserver.maxConnections", "512")
        .forEach(System.getProperties()::putIfAbsent);
  }

  public static String whyNotListening(InetSocketAddress address, IOException failure) {
    return "cannot listen on "
        + address.getHostString()
        + ":"
        + address.getPort()
        + " ("
        + failure.getMessage()
        + ")";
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
    return "http://" + host + ":" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Optional<Reply> refusal = accessControl.refusal(exchange.getRequestHeaders());
      Reply reply = refusal.isPresent() ? refusal.get() : route(exchange);
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", reply.contentType());
      headers.set(
          "Content-Security-Policy",
          "default-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cache-Control", "no-store");
      if (reply.status() == 401) {
        headers.set("WWW-Authenticate", "Basic realm=\"pegminer\"");
      }
      boolean head = exchange.getRequestMethod().equals("HEAD");
      exchange.sendResponseHeaders(reply.status(), head ? -1 : reply.body().size());
      if (!head) {
        reply.body().write(exchange.getResponseBody());
      }
    }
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
    byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
    if (body.length > MAX_BODY_BYTES) {
      return Reply.text(413, "a request holds at most 64 KiB");
    }
    try {
      return route.handler().answer(ByteString.of(body));
    } catch (IOException | RuntimeException e) {
      log.error("answering an HTTP request failed", e);
      return Reply.text(500, "the request failed; see the miner's log");
    }
  }
}
