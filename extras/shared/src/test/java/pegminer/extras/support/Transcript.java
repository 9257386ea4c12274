package pegminer.extras.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import okio.ByteString;
import pegminer.factom.TestData;
import pegminer.factom.rpc.NodeReplies;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Plays a real server's recorded answers. A request that the real one never got fails. */
public final class Transcript implements AutoCloseable {
  private final List<JsonNode> exchanges;
  private final MockWebServer server = new MockWebServer();

  public Transcript(List<JsonNode> exchanges) throws IOException {
    this.exchanges = exchanges;
    server.setDispatcher(
        new Dispatcher() {
          @Override
          public MockResponse dispatch(RecordedRequest request) {
            return answer(JsonMapper.shared().readTree(request.getBody().utf8()));
          }
        });
    server.start(InetAddress.ofLiteral("127.0.0.1"), 0);
  }

  /** Each has a method, its params, and a result or an error. */
  public static List<JsonNode> read(String name) throws IOException {
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(TestData.path("extras/" + name + ".jsonl.gz")))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(JsonMapper.shared()::readTree)
          .toList();
    }
  }

  public static List<JsonNode> results(List<JsonNode> exchanges, String method) {
    return exchanges.stream()
        .filter(exchange -> exchange.path("method").asString().equals(method))
        .flatMap(exchange -> exchange.optional("result").stream())
        .toList();
  }

  public URI url() {
    return URI.create("http://127.0.0.1:" + server.getPort() + "/");
  }

  @Override
  public void close() {
    server.close();
  }

  private MockResponse answer(JsonNode request) {
    Optional<JsonNode> listing = entryBlock(request);
    if (listing.isPresent()) {
      return new MockResponse.Builder().body("{\"result\":" + listing.get() + "}").build();
    }
    for (JsonNode exchange : exchanges) {
      if (exchange.path("method").equals(request.path("method"))
          && exchange.path("params").equals(request.path("params"))) {
        ObjectNode reply =
            exchange
                .deepCopy()
                .asObject()
                .retain("result", "error")
                .put("jsonrpc", "2.0")
                .set("id", request.path("id"));
        return new MockResponse.Builder()
            .code(exchange.path("status").intValue(200))
            .body(reply.toString())
            .build();
      }
    }
    System.err.println("not recorded: " + request);
    return new MockResponse.Builder().code(500).build();
  }

  /** The recording has entry blocks as raw data, which holds all that {@code entry-block} says. */
  private Optional<JsonNode> entryBlock(JsonNode request) {
    return exchanges.stream()
        .filter(
            exchange ->
                request.path("method").asString().equals("entry-block")
                    && exchange.at("/params/hash").equals(request.at("/params/keymr")))
        .findFirst()
        .map(
            raw ->
                NodeReplies.result(
                    "entry-block", ByteString.decodeHex(raw.at("/result/data").asString())));
  }
}
