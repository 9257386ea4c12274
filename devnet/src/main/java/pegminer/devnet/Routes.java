package pegminer.devnet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;

/** Sends each request to the node or the price feed. */
final class Routes implements HttpHandler {
  private static final int MAX_REQUEST_BYTES = 1 << 20;

  private final JsonRpcHandler node;
  private final PriceFeed feed;

  Routes(JsonRpcHandler node, PriceFeed feed) {
    this.node = node;
    this.feed = feed;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      try {
        send(route(exchange), exchange);
      } catch (FaultyApi.ConnectionDroppedException _) {
        // A reply that breaks off. A client may quietly repeat a request that had none at all.
        exchange.sendResponseHeaders(200, 2);
        exchange.getResponseBody().write('{');
        exchange.getResponseBody().flush();
      }
    }
  }

  private static void send(Response reply, HttpExchange exchange) throws IOException {
    byte[] body = reply.body().getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", reply.contentType());
    exchange.getResponseHeaders().set("X-Pegminer-Devnet", "synthetic data");
    exchange.sendResponseHeaders(reply.status(), body.length);
    exchange.getResponseBody().write(body);
  }

  private Response route(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(MAX_REQUEST_BYTES + 1);
    if (body.length > MAX_REQUEST_BYTES) {
      return new Response(413, Response.TEXT, "413 a request holds at most 1 MiB\n");
    }
    return exchange.getRequestURI().getPath().equals("/v2")
        ? node.answer(body)
        : feed.answer(exchange.getRequestURI())
            .orElse(new Response(404, Response.TEXT, "404 page not found\n"));
  }
}
