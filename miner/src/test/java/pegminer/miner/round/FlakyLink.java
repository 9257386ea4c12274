package pegminer.miner.round;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.ByteString;
import pegminer.factom.Entry;
import tools.jackson.databind.json.JsonMapper;

/** Stands between the miner and the devnet, and loses what a test tells it to. */
final class FlakyLink {
  /** Requests whose path and body match never arrive. */
  volatile Predicate<String> losesRequest = _ -> false;

  /** Requests that match arrive, and their replies do not. */
  volatile Predicate<String> losesReply = _ -> false;

  /** Requests that match get a JSON-RPC error. */
  volatile Predicate<String> refuses = _ -> false;

  /** When true, a reveal gets the usual answer and never arrives. */
  volatile BooleanSupplier swallowsReveal = () -> false;

  /** Requests that match are never answered. */
  volatile Predicate<String> hangs = _ -> false;

  /** Changes a reply, given the request's path and the reply's body. */
  volatile BinaryOperator<String> rewrite = (_, body) -> body;

  volatile URI target;

  private final HttpServer server;
  private final OkHttpClient http = new OkHttpClient();

  private record Reply(int status, String body) {
    static final Reply LOST = new Reply(502, "lost");
  }

  FlakyLink(URI target) throws IOException {
    this.target = target;
    server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    server.createContext("/", this::handle);
    server.setExecutor(Thread::startVirtualThread);
    server.start();
  }

  URI url() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
  }

  void stop() {
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().toString();
    if (!hangs.test(path)) {
      try (exchange) {
        Reply reply = answer(path, new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        byte[] body = reply.body().getBytes(UTF_8);
        exchange.sendResponseHeaders(reply.status(), body.length);
        exchange.getResponseBody().write(body);
      }
    }
  }

  private Reply answer(String path, String body) {
    if (body.contains("reveal-entry") && swallowsReveal.getAsBoolean()) {
      String hex = JsonMapper.shared().readTree(body).at("/params/entry").asString();
      return new Reply(
          200,
          "{\"result\":{\"entryhash\":\""
              + Entry.decode(ByteString.decodeHex(hex)).hash()
              + "\"}}");
    }
    if (refuses.test(body)) {
      return new Reply(400, "{\"error\":{\"code\":-32602,\"message\":\"Invalid params\"}}");
    }
    if (losesRequest.test(path + body)) {
      return Reply.LOST;
    }
    Request forward =
        new Request.Builder().url(target + path).post(RequestBody.create(body, null)).build();
    try (Response response = http.newCall(forward).execute()) {
      return losesReply.test(body)
          ? Reply.LOST
          : new Reply(response.code(), rewrite.apply(path, response.body().string()));
    } catch (IOException _) {
      return Reply.LOST;
    }
  }
}
