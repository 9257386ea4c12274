package pegminer.app.compatibility;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.app.RealTime;
import pegminer.app.cli.Terminal;
import pegminer.console.released.Listing;
import pegminer.devnet.Devnet;
import pegminer.factom.CreditKey;
import pegminer.miner.NatsServer;
import pegminer.miner.pool.ScriptedPool;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds the long-running commands to the release: their JSON keys, metrics and routes. */
@Tag("acceptance")
class ReleasedServiceTest {
  private static final int METHOD_NOT_FOUND = -32601;
  private static final List<String> DEVNET_METHODS =
      List.of(
          """
          properties heights current-minute entry-credit-rate entry-credit-balance factoid-balance
          factoid-submit commit-entry commit-chain reveal-entry reveal-chain ack transaction
          pending-entries chain-head entry entry-block raw-data directory-block-head directory-block
          dblock-by-height fblock-by-height\
          """
              .split("\\s", -1));

  @TempDir Path home;
  private final Listing listing = new Listing();
  private final HttpClient http = HttpClient.newHttpClient();
  private Terminal terminal;
  private Devnet devnet;
  private RealTime realTime;
  private URI server;

  @BeforeEach
  void start() throws IOException {
    devnet = new Devnet(0, Duration.ofSeconds(3), Terminal.TEN_BITS, InstantSource.system());
    devnet.grant(CreditKey.parse(Terminal.SECRET).address(), 1000);
    realTime = new RealTime(devnet);
    terminal = new Terminal(home);
    terminal.use(devnet);
    terminal.useKeys();
  }

  @AfterEach
  void stop() {
    realTime.close();
    devnet.close();
    http.close();
  }

  @Test
  void mine() throws Exception {
    try (Terminal.Running miner = startServing("mine --json --threads 1")) {
      JsonNode block = listOutput("mine", miner, ".*\"won\":3.*");
      listRoutes("mine", "thread");
      listGoApi(block);
    }
    try (Terminal.Running miner = startServing("mine --json --threads 1 --dry-run")) {
      listOutput("mine --dry-run", miner, ".*nonce.*");
    }
    listing.assertKeepsAllOf("service-mine.txt");
  }

  @Test
  void stake() throws Exception {
    terminal.environment.put("PEGMINER_STAKING_KEYS", Terminal.PAYOUT_KEY);
    try (Terminal.Running miner = startServing("mine --json --threads 1 --stake")) {
      miner.await(".*\"won\":3.*");
      listRoutes("mine --stake", "ticker");
    }
    try (Terminal.Running staker = startServing("stake --json")) {
      listOutput("stake", staker, ".*entry_hash.*");
      listRoutes("stake", "ticker");
    }
    try (Terminal.Running staker = startServing("stake --json --dry-run")) {
      listOutput("stake --dry-run", staker, ".*would_submit.*");
    }
    listing.assertKeepsAllOf("service-stake.txt");
  }

  /** RecordedLedgerTest holds its methods' answers to pegnetd's. */
  @Test
  void ledger() throws Exception {
    try (Terminal.Running ledger = terminal.start("ledger --set ledger.listen=127.0.0.1:0")) {
      server = URI.create(ledger.await("api .*").substring("api".length()).strip());
      listGets("ledger", "/healthz", "/metrics");
      listing.addMetrics("ledger", get("/metrics").body());
      for (String path : List.of("/", "/v1")) {
        listing.addKeys(
            "ledger POST " + path,
            post(server.resolve(path), "{'jsonrpc':'2.0','id':1,'method':'properties'}"));
      }
    }
    listing.assertKeepsAllOf("service-ledger.txt");
  }

  @Test
  void farm() throws Exception {
    try (NatsServer nats = new NatsServer();
        Terminal.Running _ =
            new Terminal(home).start("farm worker --threads 1 --set farm.nats=" + nats.url());
        Terminal.Running coordinator =
            startServing("farm coordinator --json --set farm.nats=" + nats.url())) {
      listOutput("farm coordinator", coordinator, ".*\"won\":3.*");
      listGoMethod("chainid", "{}");
      listRoutes("farm coordinator", "worker");
    }
    listing.assertKeepsAllOf("service-farm.txt");
  }

  @Test
  void pool() throws Exception {
    try (ScriptedPool pool = new ScriptedPool();
        Terminal.Running miner =
            startServing(
                "pool --json --threads 1 --user me --url 127.0.0.1:" + pool.address().port())) {
      pool.awaitShare("100");
      pool.newJob(101);
      listOutput("pool", miner, ".*");
      listRoutes("pool", "thread");
    }
    listing.assertKeepsAllOf("service-pool.txt");
  }

  @Test
  void devnet() throws Exception {
    for (String method : DEVNET_METHODS) {
      JsonNode reply =
          post(devnet.url().resolve("/v2"), "{'jsonrpc':'2.0','id':1,'method':'" + method + "'}");
      if (reply.at("/error/code").asInt(0) != METHOD_NOT_FOUND) {
        listing.add("devnet POST /v2 " + method);
      }
    }
    listing.assertKeepsAllOf("service-devnet.txt");
  }

  private Terminal.Running startServing(String command) throws IOException {
    // With --json, the summary that names a chosen port cannot be read until the command ends.
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
      server = URI.create("http://127.0.0.1:" + free.getLocalPort());
    }
    return terminal.start(command + " --set http.listen=" + server.getAuthority());
  }

  private JsonNode listOutput(String command, Terminal.Running running, String pattern)
      throws InterruptedException {
    JsonNode line = JsonMapper.shared().readTree(running.await(pattern));
    listing.addKeys(command, line);
    return line;
  }

  private void listGets(String command, String... paths) throws Exception {
    for (String path : paths) {
      HttpResponse<String> reply = get(path);
      listing.add(
          command
              + " GET "
              + path
              + " "
              + reply.statusCode()
              + " "
              + reply.headers().firstValue("Content-Type").orElseThrow());
    }
  }

  /** Some series appear only once they have a value, so it waits for one with this label. */
  private void listRoutes(String command, String label) throws Exception {
    listGets(command, "/", "/healthz", "/metrics");
    String scrape = get("/metrics").body();
    while (!scrape.contains("{" + label + "=")) {
      Thread.sleep(100);
      scrape = get("/metrics").body();
    }
    listing.addMetrics(command, scrape);
  }

  private void listGoApi(JsonNode block) throws Exception {
    String hash = block.at("/submitted/0/entry_hash").asString();
    for (String method :
        List.of("chainid", "leaderheight", "current-oprs", "winners", "winner", "winning-opr")) {
      listGoMethod(method, "{}");
    }
    listGoMethod("all-oprs", "{'limit':1}");
    listGoMethod("performance", "{'miner_id':'pegminer','block_range':{'start':1}}");
    listGoMethod("balance", "{'address':'" + Terminal.PAYOUT + "'}");
    listGoMethod("oprs-by-height", "{'height':" + block.get("height") + "}");
    listGoMethod("oprs-by-id", "{'miner_id':'pegminer','limit':1}");
    listGoMethod("opr-by-hash", "{'hash':'" + hash + "'}");
    listGoMethod("opr-by-shorthash", "{'hash':'" + hash.substring(0, 16) + "'}");
    listGoMethod("unknown", "{}");
  }

  private void listGoMethod(String method, String params) throws Exception {
    listing.addKeys(
        "POST /v1 " + method,
        post(server.resolve("/v1"), "{'method':'" + method + "','params':" + params + "}"));
  }

  private HttpResponse<String> get(String path) throws Exception {
    return http.send(
        HttpRequest.newBuilder(server.resolve(path)).build(), HttpResponse.BodyHandlers.ofString());
  }

  private JsonNode post(URI url, String json) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(url)
            .POST(HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')))
            .build();
    return JsonMapper.shared()
        .readTree(http.send(request, HttpResponse.BodyHandlers.ofString()).body());
  }
}
