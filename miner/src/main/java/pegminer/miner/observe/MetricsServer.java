package pegminer.miner.observe;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;

/** Serves {@code /metrics}. */
public final class MetricsServer implements AutoCloseable {
  private final HttpServer server;
  private final Metrics metrics;
  private final String host;

  public MetricsServer(InetSocketAddress address, Metrics metrics) throws IOException {
    this.host = address.getHostString();
    InetSocketAddress resolved = new InetSocketAddress(host, address.getPort());
    if (resolved.isUnresolved()) {
      throw new UnknownHostException("the host is unknown");
    }
    this.metrics = metrics;
    this.server = HttpServer.create(resolved, 0);
    server.createContext("/", this::handle);
    server.setExecutor(Thread::startVirtualThread);
    server.start();
  }

  public String url() {
    return "http://" + host + ":" + server.getAddress().getPort() + "/metrics";
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      boolean found = exchange.getRequestURI().getPath().equals("/metrics");
      byte[] body = (found ? metrics.scrape() : "not found; try /metrics\n").getBytes(UTF_8);
      boolean head = exchange.getRequestMethod().equals("HEAD");
      exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
      exchange.sendResponseHeaders(found ? 200 : 404, head ? -1 : body.length);
      if (!head) {
        exchange.getResponseBody().write(body);
      }
    }
  }
}
