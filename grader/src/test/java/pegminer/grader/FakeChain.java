package pegminer.grader;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import okio.ByteString;
import pegminer.factom.DirectoryBlock;
import pegminer.factom.Entry;
import pegminer.factom.EntryBlock;
import pegminer.factom.Hash;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A node that serves one chain, whose blocks a test puts at any heights. */
final class FakeChain extends Dispatcher {
  final Map<Hash, ByteString> objects = new ConcurrentHashMap<>();
  final AtomicInteger objectsServed = new AtomicInteger();

  private final Map<Integer, Hash> keyMrs = new ConcurrentHashMap<>();
  private final MockWebServer server = new MockWebServer();
  private final Hash chainId;
  private volatile Hash head = Hash.ZERO;

  FakeChain(Network network) throws IOException {
    chainId = network.recordChain();
    server.setDispatcher(this);
    server.start(InetAddress.getLoopbackAddress(), 0);
  }

  FactomdClient client() {
    return new FactomdClient(Endpoint.at(server.url("/v2").uri()));
  }

  void stop() {
    server.close();
  }

  void reset() {
    keyMrs.clear();
    head = Hash.ZERO;
  }

  void add(int height, List<Entry> entries) {
    entries.forEach(entry -> objects.put(entry.hash(), entry.encode()));
    List<EntryBlock.Item> items =
        entries.stream().map(e -> new EntryBlock.Item(e.hash(), 1)).toList();
    EntryBlock block = new EntryBlock(chainId, head, Hash.ZERO, keyMrs.size(), height, items);
    head = block.keyMr();
    objects.put(head, block.encode());
    keyMrs.put(height, head);
  }

  @Override
  public MockResponse dispatch(RecordedRequest request) {
    JsonNode call = JsonMapper.shared().readTree(request.getBody().utf8());
    return switch (call.get("method").asString()) {
      case "chain-head" ->
          result(Map.of("chainhead", head.equals(Hash.ZERO) ? "" : head.toString()));
      case "dblock-by-height" -> directoryBlock(call.at("/params/height").asInt());
      default -> object(Hash.parse(call.at("/params/hash").asString()));
    };
  }

  private MockResponse directoryBlock(int height) {
    DirectoryBlock.Item item =
        keyMrs.containsKey(height)
            ? new DirectoryBlock.Item(chainId, keyMrs.get(height))
            : new DirectoryBlock.Item(Hash.ZERO, Hash.ZERO);
    DirectoryBlock block =
        new DirectoryBlock(0, Hash.ZERO, Hash.ZERO, Instant.EPOCH, height, List.of(item));
    return result(
        Map.of(
            "rawdata", block.encode().hex(), "dblock", Map.of("keymr", block.keyMr().toString())));
  }

  private MockResponse object(Hash hash) {
    objectsServed.incrementAndGet();
    return objects.containsKey(hash)
        ? result(Map.of("data", objects.get(hash).hex()))
        : new MockResponse.Builder().code(400).body("{\"error\":{\"code\":-32008}}").build();
  }

  private static MockResponse result(Object result) {
    return new MockResponse.Builder()
        .body(JsonMapper.shared().writeValueAsString(Map.of("result", result)))
        .build();
  }
}
