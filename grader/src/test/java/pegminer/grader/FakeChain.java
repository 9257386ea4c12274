package pegminer.grader;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import okio.ByteString;
import pegminer.factom.DirectoryBlock;
import pegminer.factom.Entry;
import pegminer.factom.EntryBlock;
import pegminer.factom.Hash;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeReplies;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A node that serves one chain, whose blocks a test puts at any heights. */
final class FakeChain {
  final Map<Hash, ByteString> objects = new ConcurrentHashMap<>();

  /** The methods by which entries and entry blocks were asked for. */
  final Queue<String> calls = new ConcurrentLinkedQueue<>();

  final List<Hash> pending = new ArrayList<>();

  private final Map<Integer, Hash> keyMrs = new ConcurrentHashMap<>();
  private final HttpServer server;
  private final Hash chainId;
  private volatile Hash head = Hash.ZERO;

  FakeChain(Network network) throws IOException {
    chainId = network.recordChain();
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::handle);
    server.start();
  }

  FactomdClient client() {
    return new FactomdClient(
        Endpoint.at(URI.create("http://localhost:" + server.getAddress().getPort())));
  }

  int callsOf(String method) {
    return Collections.frequency(calls, method);
  }

  void stop() {
    server.stop(0);
  }

  void reset() {
    keyMrs.clear();
    head = Hash.ZERO;
  }

  void add(int height, List<Entry> entries) {
    entries.forEach(entry -> objects.put(entry.hash(), entry.encode()));
    List<EntryBlock.Item> items =
        entries.stream().map(e -> new EntryBlock.Item(e.hash(), 1)).toList();
    Hash before = head.equals(Hash.ZERO) ? Hash.ZERO : Hash.sha256(objects.get(head));
    EntryBlock block = new EntryBlock(chainId, head, before, keyMrs.size(), height, items);
    head = block.keyMr();
    objects.put(head, block.encode());
    keyMrs.put(height, head);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body =
          JsonMapper.shared()
              .writeValueAsBytes(
                  answer(JsonMapper.shared().readTree(exchange.getRequestBody().readAllBytes())));
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Object answer(JsonNode call) {
    return switch (call.get("method").asString()) {
      case "chain-head" ->
          result(Map.of("chainhead", head.equals(Hash.ZERO) ? "" : head.toString()));
      case "pending-entries" ->
          result(
              pending.stream()
                  .map(hash -> Map.of("entryhash", hash.toString(), "chainid", chainId.toString()))
                  .toList());
      case "dblock-by-height" -> directoryBlock(call.at("/params/height").asInt());
      default -> object(call.get("method").asString(), NodeReplies.askedFor(call.get("params")));
    };
  }

  private Object directoryBlock(int height) {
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

  private Object object(String method, Hash hash) {
    calls.add(method);
    return objects.containsKey(hash)
        ? result(NodeReplies.result(method, objects.get(hash)))
        : Map.of("error", Map.of("code", -32008));
  }

  private static Object result(Object result) {
    return Map.of("result", result);
  }
}
