package pegminer.console.http;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.Optional;
import okio.ByteString;

/** Answers HTTP behind an {@link AccessControl}, within limits on size and time. */
public final class GuardedServer implements AutoCloseable {
  private static final int MAX_BODY_BYTES = 64 << 10;

  private final HttpServer server;
  private final AccessControl accessControl;
  private final String host;
  private final Router router;

  /** Answers a request that has been let in. */
  @FunctionalInterface
  public interface Router {
    Reply route(HttpExchange exchange) throws IOException;
  }

  /** Answers a request's body. */
  @FunctionalInterface
  public interface BodyHandler {
    Reply answer(ByteString body) throws IOException;
  }

  /** Takes the port at once, and answers from {@link #start} on. */
  public GuardedServer(InetSocketAddress address, AccessControl accessControl, Router router)
      throws IOException {
    this.host = address.getHostString();
    InetSocketAddress resolved = new InetSocketAddress(host, address.getPort());
    if (resolved.isUnresolved()) {
      throw new UnknownHostException("the host is unknown");
    }
    this.accessControl = accessControl;
    this.router = router;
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
    return "cannot listen on %s:%s (%s)"
        .formatted(address.getHostString(), address.getPort(), failure.getMessage());
  }

  /** Refuses a body that is too large, without asking the handler. */
  public static Reply withBody(HttpExchange exchange, BodyHandler handler) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
    return body.length > MAX_BODY_BYTES
        ? Reply.text(413, "a request holds at most 64 KiB")
        : handler.answer(ByteString.of(body));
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
      Reply reply = refusal.isPresent() ? refusal.get() : router.route(exchange);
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
}
