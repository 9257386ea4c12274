package pegminer.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import okio.ByteString;
import pegminer.factom.DirectoryBlock;
import pegminer.factom.Hash;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeReplies;
import pegminer.grader.Network;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A factomd on loopback that has saved the recorded chain, and answers only what a ledger asks. */
public final class RecordedNode implements AutoCloseable {
  public static final Network NETWORK = Network.MAINNET.withAllActivated();
  public static final int HEIGHT = 302;

  private static final class Loaded {
    static final JsonNode CHAIN = Recordings.read("chain");
  }

  public volatile int savedHeight = HEIGHT;

  /** Requests whose text matches are told that the object is not found. */
  volatile Predicate<String> lacks = _ -> false;

  /** From this height on, it has empty blocks in place of the recorded ones. */
  volatile int forksAt = Integer.MAX_VALUE;

  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);

  public RecordedNode() throws IOException {
    assertThat(chain().get("dblocks"))
        .as("loaded now, and not while a request waits")
        .hasSize(HEIGHT + 1);
    server.createContext("/", this::answer);
    server.setExecutor(Thread::startVirtualThread);
    server.start();
  }

  public static JsonNode chain() {
    return Loaded.CHAIN;
  }

  public URI url() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/v2");
  }

  FactomdClient client() {
    return new FactomdClient(Endpoint.at(url()));
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      JsonNode request = JsonMapper.shared().readTree(exchange.getRequestBody());
      boolean lacking =
          lacks.test(request.toString()) || request.at("/params/height").asInt(0) > savedHeight;
      byte[] reply =
          (lacking
                  ? "{\"error\":{\"code\":-32008,\"message\":\"Object not found\"}}"
                  : "{\"result\":"
                      + result(request.get("method").asString(), request.get("params"))
                      + "}")
              .getBytes(StandardCharsets.UTF_8);
      exchange.sendResponseHeaders(lacking ? 400 : 200, reply.length);
      exchange.getResponseBody().write(reply);
    }
  }

  private JsonNode result(String method, JsonNode params) {
    ObjectNode result = JsonNodeFactory.instance.objectNode();
    return switch (method) {
      case "heights" -> result.put("directoryblockheight", savedHeight);
      case "raw-data", "entry", "entry-block" ->
          NodeReplies.result(
              method,
              ByteString.decodeHex(
                  chain().get("raw").get(NodeReplies.askedFor(params).toString()).asString()));
      case "fblock-by-height" -> chain().get("fblocks").get(params.get("height").asInt());
      case "dblock-by-height" -> {
        DirectoryBlock block = directoryBlock(params.get("height").asInt());
        result.putObject("dblock").put("keymr", block.keyMr().toString());
        yield result.put("rawdata", block.encode().hex());
      }
      default -> throw new AssertionError("a ledger has no need of " + method);
    };
  }

  private DirectoryBlock directoryBlock(int height) {
    return height < forksAt
        ? DirectoryBlock.decode(
            ByteString.decodeHex(chain().get("dblocks").get(height).get("rawdata").asString()))
        : new DirectoryBlock(
            0,
            directoryBlock(height - 1).keyMr(),
            Hash.ZERO,
            Instant.EPOCH,
            height,
            List.of(new DirectoryBlock.Item(Hash.ZERO, Hash.ZERO)));
  }
}
