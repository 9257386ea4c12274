package pegminer.miner.round;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import tools.jackson.databind.json.JsonMapper;

/** Stands between the miner and the devnet, and loses what a test tells it to. */
final class FlakyLink extends Dispatcher {
  /** Requests whose path and body match never arrive. */
  volatile Predicate<String> losesRequest = _ -> false;

  /** Requests that match arrive, and their replies do not. */
  volatile Predicate<String> losesReply = _ -> false;

  /** When true, a reveal gets the usual answer and never arrives. */
  volatile BooleanSupplier swallowsReveal = () -> false;

  /** Requests that match are never answered. */
  volatile Predicate<String> hangs = _ -> false;

  /** Changes a reply, given the request's path and the reply's body. */
  volatile BinaryOperator<String> rewrite = (_, body) -> body;

  private final MockWebServer server = new MockWebServer();
  private final OkHttpClient http = new OkHttpClient();
  private final URI target;

  FlakyLink(URI target) throws IOException {
    this.target = target;
    server.setDispatcher(this);
    server.start(InetAddress.getLoopbackAddress(), 0);
  }

  URI url() {
    return server.url("/").uri();
  }

  void stop() {
    server.close();
  }

  @Override
  public MockResponse dispatch(RecordedRequest request) {
    String body = request.getBody() == null ? "" : request.getBody().utf8();
    MockResponse lost = new MockResponse.Builder().code(502).build();
    if (hangs.test(request.getTarget())) {
      return new MockResponse.Builder()
          .onResponseStart(mockwebserver3.SocketEffect.Stall.INSTANCE)
          .build();
    }
    if (body.contains("reveal-entry") && swallowsReveal.getAsBoolean()) {
      String hex = JsonMapper.shared().readTree(body).at("/params/entry").asString();
      Hash hash = Entry.decode(ByteString.decodeHex(hex)).hash();
      return new MockResponse.Builder()
          .body("{\"result\":{\"entryhash\":\"" + hash + "\"}}")
          .build();
    }
    if (losesRequest.test(request.getTarget() + body)) {
      return lost;
    }
    Request forward =
        new Request.Builder()
            .url(target + request.getTarget())
            .post(RequestBody.create(body, null))
            .build();
    try (Response response = http.newCall(forward).execute()) {
      return losesReply.test(body)
          ? lost
          : new MockResponse.Builder()
              .code(response.code())
              .body(rewrite.apply(request.getTarget(), response.body().string()))
              .build();
    } catch (IOException _) {
      return lost;
    }
  }
}
