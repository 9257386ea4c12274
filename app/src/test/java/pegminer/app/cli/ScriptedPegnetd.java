package pegminer.app.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import tools.jackson.databind.json.JsonMapper;

/**
 * A pegnetd on loopback that has one answer for each method. It begins in step with its node, at
 * block 1.
 */
public final class ScriptedPegnetd implements AutoCloseable {
  private final MockWebServer server = new MockWebServer();
  private final Map<String, String> members = new ConcurrentHashMap<>();

  public ScriptedPegnetd() throws IOException {
    server.setDispatcher(
        new Dispatcher() {
          @Override
          public MockResponse dispatch(RecordedRequest request) {
            return replyTo(request);
          }
        });
    server.start(InetAddress.ofLiteral("127.0.0.1"), 0);
    isAt(1, 1);
  }

  /** Without a path. */
  public String address() {
    return "127.0.0.1:" + server.getPort();
  }

  /** {@code member} is the reply's result or error, with single quotes. */
  public void answer(String method, String member) {
    members.put(method, member.replace('\'', '"'));
  }

  public void isAt(int height, int nodeHeight) {
    answer(
        "get-sync-status",
        "'result':{'syncheight':%d,'factomheight':%d}".formatted(height, nodeHeight));
  }

  private MockResponse replyTo(RecordedRequest request) {
    String method = JsonMapper.shared().readTree(request.getBody().utf8()).get("method").asString();
    return request.getTarget().equals("/v1")
        ? new MockResponse.Builder()
            .body("{" + members.getOrDefault(method, "\"error\":{\"code\":-32601}") + "}")
            .build()
        : new MockResponse.Builder().code(404).build();
  }

  @Override
  public void close() {
    server.close();
  }
}
