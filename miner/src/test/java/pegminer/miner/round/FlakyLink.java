package pegminer.miner.round;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.InstantSource;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import mockwebserver3.SocketEffect;
import okhttp3.Headers;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.ByteString;
import pegminer.factom.Entry;
import tools.jackson.databind.json.JsonMapper;

/** Stands between the miner and the devnet, and loses what a test tells it to. */
final class FlakyLink extends Dispatcher {
  /** What the body of a request for one entry holds. */
  static final String ENTRY_CALL = "\"method\":\"entry\"";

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

  private final MockWebServer server = new MockWebServer();
  private final InstantSource clock;
  private final OkHttpClient http = new OkHttpClient();

  private record Reply(int status, String body) {
    static final Reply LOST = new Reply(502, "lost");
  }

  /** Its replies are dated by {@code clock}. */
  FlakyLink(URI target, InstantSource clock) throws IOException {
    this.target = target;
    this.clock = clock;
    server.setDispatcher(this);
    server.setServerSocketFactory(new NoDelaySockets());
    server.start(InetAddress.ofLiteral("127.0.0.1"), 0);
  }

  URI url() {
    return URI.create("http://127.0.0.1:" + server.getPort() + "/");
  }

  void stop() {
    server.close();
  }

  @Override
  public MockResponse dispatch(RecordedRequest request) {
    if (hangs.test(request.getTarget())) {
      return new MockResponse.Builder().onResponseStart(SocketEffect.Stall.INSTANCE).build();
    }
    Reply reply =
        answer(request.getTarget(), request.getBody() == null ? "" : request.getBody().utf8());
    return new MockResponse.Builder()
        .code(reply.status())
        .headers(new Headers.Builder().add("Date", clock.instant()).build())
        .body(reply.body())
        .build();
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
