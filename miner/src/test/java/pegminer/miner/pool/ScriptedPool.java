package pegminer.miner.pool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.net.ServerAddress;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A pool on loopback that applies Prosper's checks to each share, and says what a test tells it to.
 */
public final class ScriptedPool implements AutoCloseable {
  public static final LxrHash HASH = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(10)));
  private static final int MAX_LINE = 4096;

  /** Each request, with the pool's verdict added as {@code result}. */
  private final BlockingQueue<JsonNode> heard = new LinkedBlockingQueue<>();

  private final ServerSocket server;
  private final Set<String> nonces = new HashSet<>();
  volatile boolean knowsUser = true;
  volatile boolean minuteZero;
  private String user = "";
  private String job = "100";
  private String oprHash = "aa".repeat(32);
  private long target = 0xfff0_0000_0000_0000L;
  private Socket client;

  public ScriptedPool() throws IOException {
    this(0);
  }

  public ScriptedPool(int port) throws IOException {
    this(new ServerSocket(port, 1, InetAddress.ofLiteral("127.0.0.1")));
  }

  public ScriptedPool(ServerSocket server) {
    this.server = server;
    Thread.startVirtualThread(this::serve);
  }

  public ServerAddress address() {
    return new ServerAddress("127.0.0.1", server.getLocalPort());
  }

  /** The next request that matches. */
  public JsonNode await(Predicate<JsonNode> wanted) throws InterruptedException {
    JsonNode request = heard.take();
    while (!wanted.test(request)) {
      request = heard.take();
    }
    return request;
  }

  public JsonNode awaitShare(String ofJob) throws InterruptedException {
    return await(
        r -> r.path("result").booleanValue(false) && r.at("/params/1").asString("").equals(ofJob));
  }

  public synchronized void newJob(int number) throws IOException {
    job = Integer.toString(number);
    oprHash = "%064x".formatted(number);
    nonces.clear();
    push("mining.notify", job, oprHash, "");
  }

  synchronized void setTarget(long bits) throws IOException {
    target = bits;
    push("mining.set_target", Long.toHexString(bits));
  }

  synchronized void push(String method, String... params) throws IOException {
    write(
        JsonMapper.shared()
                .createObjectNode()
                .put("id", 77)
                .put("method", method)
                .putPOJO("params", params.length == 0 ? null : params)
            + "\n");
  }

  synchronized void write(String text) throws IOException {
    client.getOutputStream().write(text.getBytes(UTF_8));
  }

  synchronized void hangUp() throws IOException {
    heard.clear();
    if (client != null) {
      client.close();
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    hangUp();
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket socket = server.accept()) {
        synchronized (this) {
          client = socket;
          nonces.clear();
        }
        BufferedReader in =
            new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        for (String line; (line = in.readLine()) != null && line.length() < MAX_LINE; ) {
          answer(JsonMapper.shared().readTree(line).asObject());
        }
      } catch (IOException _) {
        // The next connection, unless the pool is closed.
      }
    }
  }

  private synchronized void answer(ObjectNode request) throws IOException {
    List<String> params = request.path("params").valueStream().map(JsonNode::stringValue).toList();
    String reply = "{\"id\":" + request.get("id") + ",\"result\":";
    switch (request.path("method").asString("")) {
      case "mining.subscribe" -> {
        write(
            reply
                + "[{\"type\":\"mining.notify\",\"id\":\"s\"},{\"type\":\"mining.set_target\",\"id\":\"s\"},{\"type\":\"mining.set_nonce\",\"id\":\"4278190081\"}]}\n");
        setTarget(target);
        push("mining.notify", job, oprHash, "");
      }
      case "mining.authorize" -> {
        String[] login = params.getFirst().split(",", -1);
        user = login[0];
        write(
            reply
                + (login.length == 2 && (knowsUser || (params.size() == 4 && !params.contains(""))))
                + "}\n");
      }
      case "mining.submit" -> {
        request.put("result", isGood(params));
        write(
            reply
                + (params.getFirst().equals(user)
                    ? request.get("result")
                    : "null,\"error\":{\"code\":32602}")
                + "}\n");
      }
      default -> {}
    }
    heard.add(request);
  }

  private boolean isGood(List<String> share) {
    long claimed = Long.parseUnsignedLong(share.get(4), 16);
    return share.get(0).equals(user)
        && share.get(1).equals(job)
        && share.get(3).equals(oprHash)
        && Long.compareUnsigned(claimed, target) >= 0
        && nonces.add(share.get(2))
        && HASH.leadingWord(HexFormat.of().parseHex(oprHash + share.get(2))) == claimed
        && !minuteZero;
  }
}
