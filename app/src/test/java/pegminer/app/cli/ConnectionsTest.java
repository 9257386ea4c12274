package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import okhttp3.Credentials;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.app.Browser;
import pegminer.app.Shell;
import pegminer.grader.OprVersion;
import pegminer.miner.NatsServer;
import pegminer.miner.pool.ScriptedPool;

/** Each kind of server by name, from a process whose every name leads to loopback. */
@Tag("acceptance")
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ConnectionsTest {
  /** Nothing listens on the first of its addresses. */
  private static final String NAME = "my_host.test";

  private static final String GOLD =
      "pegminer prices --set prices.order=own --set prices.source.own.pointers.XAU=/gold --set prices.source.own.url=";

  private static final String FIXED_PRICES =
      OprVersion.V5.assets().stream()
          .filter(asset -> !asset.equals("USD"))
          .map(asset -> "--set prices.fixed." + asset + "=1")
          .collect(Collectors.joining(" "));

  @TempDir Path home;
  private final MockWebServer server = new MockWebServer();
  private Shell bash;

  @BeforeEach
  void start() throws IOException {
    server.start(InetAddress.ofLiteral("127.0.0.1"), 0);
    bash = new Shell(home, "127.0.0.2 " + NAME + "\n127.0.0.1 " + NAME + "\n");
    bash.environment.putAll(
        Map.of(
            "PEGMINER_NETWORK_TABLE_BITS",
            "10",
            "PEGMINER_HTTP_LISTEN",
            "127.0.0.1:0",
            "PEGMINER_MINER_THREADS",
            "1"));
  }

  @AfterEach
  void stop() {
    bash.close();
    server.close();
  }

  /** Reading a pipe that nobody writes stalls the JDK's resolver for good. */
  @Test
  void aTimeoutCoversAResolverThatHasStalled() throws IOException {
    bash.run("rm hosts; mkfifo hosts");
    assertThat(bash.run(GOLD + "http://prices.test/ --set prices.timeout_seconds=1 || true"))
        .containsPattern("own failed: .* in time");
    assertThat(
            bash.run(
                "pegminer sync --network testnet --set factomd.urls=node.test:1 --set factomd.timeout_seconds=1 || true"))
        .contains("cannot reach http://node.test:1/v2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      /v2 | credits balance EC2DKSYyRcNWf7RS963VFYgMExoHRYLHVeCfQ9PGPmNzwrcmgm2r --set network.name=testnet --set factomd.urls=
      /v1 | balance FA2jK2HcLnRdS94dEcU27rF3meoJfpUcZPSinpb7AwQvPRY6RL1Q --set network.name=testnet --set pegnetd.url=
      /v2 | doctor --set credits.key=EC2DKSYyRcNWf7RS963VFYgMExoHRYLHVeCfQ9PGPmNzwrcmgm2r --set walletd.url=
      /   | prices --set prices.order=own --set prices.source.own.pointers.XAU=/gold --set prices.source.own.url=http://
      """)
  void anHttpServerIsReachedByNameAndThroughAProxyWithItsLogin(String path, String command)
      throws Exception {
    server.enqueue(new MockResponse.Builder().code(400).build());
    assertThat(bash.run("pegminer " + command + "me:hush@" + NAME + ":" + server.getPort()))
        .doesNotContain("hush");
    assertThat(nextRequest())
        .returns(path, RecordedRequest::getTarget)
        .returns(Credentials.basic("me", "hush"), r -> r.getHeaders().get("Authorization"));

    server.enqueue(
        new MockResponse.Builder()
            .code(407)
            .addHeader("Proxy-Authenticate", "Basic realm=\"p\"")
            .build());
    server.enqueue(new MockResponse.Builder().code(400).build());
    bash.environment.put("http_proxy", "http://p:hush@localhost:" + server.getPort());
    assertThat(bash.run("pegminer " + command + "me:hush@only_the_proxy_knows.test"))
        .doesNotContain("hush");
    assertThat(nextRequest().getRequestLine())
        .contains(" http://only_the_proxy_knows.test" + path + " ");
    assertThat(nextRequest().getHeaders().get("Proxy-Authorization"))
        .isEqualTo(Credentials.basic("p", "hush"));
  }

  @ParameterizedTest
  @CsvSource({"8088, credits balance --set network.name=testnet", "8089, doctor"})
  void factomdAndWalletdAreReachedAtTheirDefaultUrls(int port, String command) throws Exception {
    try (MockWebServer usual = new MockWebServer()) {
      usual.start(InetAddress.ofLiteral("127.0.0.1"), port);
      usual.enqueue(new MockResponse.Builder().code(418).build());
      assertThat(
              bash.run(
                  "pegminer "
                      + command
                      + " --set credits.key=EC2DKSYyRcNWf7RS963VFYgMExoHRYLHVeCfQ9PGPmNzwrcmgm2r"))
          .contains("http://localhost:" + port + "/v2 answered HTTP 418");
    }
  }

  @Test
  void httpsIsTunnelledUnlessNoProxyNamesTheHost() throws Exception {
    server.enqueue(new MockResponse.Builder().code(403).inTunnel().build());
    bash.environment.put("https_proxy", "localhost:" + server.getPort());
    bash.run(GOLD + "https://prices.test/");
    assertThat(nextRequest().getRequestLine()).startsWith("CONNECT prices.test:443");
    bash.environment.put("no_proxy", ".test");
    assertThat(bash.run(GOLD + "https://other.test/")).contains("its host is unknown");
  }

  @Test
  void aWorkerWithADashInItsNameReachesNatsByNameOverTlsWithALoginInTheUrl() throws Exception {
    HeldCertificate held = new HeldCertificate.Builder().addSubjectAlternativeName(NAME).build();
    Path certificate = Files.writeString(home.resolve("cert.pem"), held.certificatePem());
    Path key = Files.writeString(home.resolve("key.pem"), held.privateKeyPkcs8Pem());
    try (NatsServer nats =
        new NatsServer(
            "--user",
            "me",
            "--pass",
            "hu@sh",
            "--tls",
            "--tlscert",
            certificate.toString(),
            "--tlskey",
            key.toString())) {
      String farm =
          " --set farm.tls_cert=cert.pem --set devnet.block_seconds=4 --set farm.nats=tls://me:hu%40sh@"
              + NAME
              + ":"
              + nats.url().getPort();
      bash.start("exec pegminer farm worker --set miner.id=rig-01" + farm);
      Process coordinator = bash.start("exec pegminer farm coordinator" + farm);
      URI page =
          URI.create(bash.awaitLine(coordinator, "page .*").substring("page".length()).strip());
      bash.awaitLine(coordinator, ".*block \\d+: won 3 of 3.*");
      assertThat(Browser.render(page, home))
          .containsPattern("rig-01-\\w{6}")
          .containsPattern("\\d s ago");
      assertThat(bash.log()).doesNotContain("hu%40sh", "hu@sh");
    }
  }

  @Test
  void aPoolIsReachedByNameWithALoginInTheUrl() throws Exception {
    try (ScriptedPool pool = new ScriptedPool()) {
      bash.environment.put(
          "PEGMINER_NETWORK_TABLE_BITS", "" + ScriptedPool.HASH.table().spec().bits());
      bash.start("exec pegminer pool --url me@" + NAME + ":" + pool.address().port());
      assertThat(pool.awaitShare("100").at("/params/0").asString()).isEqualTo("me");
    }
  }

  @Test
  void aPoolIsMinedForOverTlsOnlyUnderItsCertificatesName() throws Exception {
    HeldCertificate held = new HeldCertificate.Builder().addSubjectAlternativeName(NAME).build();
    Files.writeString(home.resolve("cert.pem"), held.certificatePem());
    ServerSocket socket =
        new HandshakeCertificates.Builder()
            .heldCertificate(held)
            .build()
            .sslContext()
            .getServerSocketFactory()
            .createServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"));
    try (ScriptedPool pool = new ScriptedPool(socket)) {
      bash.start(
          "exec pegminer pool --user me --set pool.tls_cert=cert.pem --url stratum+tls://localhost:%d --url stratum+tls://%s:%1$d"
              .formatted(socket.getLocalPort(), NAME));

      pool.awaitShare("100");
      assertThat(bash.log()).contains("not for the name localhost", "mining for " + NAME);
    }
  }

  @Test
  void onePoolsUserIsNotSentToAnother() throws IOException {
    assertThat(bash.run("pegminer pool --url me@one.test --url two.test"))
        .contains("a user in every pool's URL");
  }

  @Test
  void aNodeAPoolAndNatsAreReachedOverIpv6() throws Exception {
    InetAddress loopback = InetAddress.ofLiteral("::1");
    assumeTrue(NetworkInterface.getByInetAddress(loopback) != null, "this machine has no IPv6");
    try (MockWebServer node = new MockWebServer();
        ScriptedPool pool = new ScriptedPool(new ServerSocket(0, 1, loopback));
        NatsServer nats = new NatsServer("-a", "::1")) {
      node.start(loopback, 0);
      node.enqueue(new MockResponse.Builder().code(418).build());
      assertThat(
              bash.run(
                  "pegminer credits balance EC2DKSYyRcNWf7RS963VFYgMExoHRYLHVeCfQ9PGPmNzwrcmgm2r --set network.name=testnet --set 'factomd.urls=[::1]:%d'"
                      .formatted(node.getPort())))
          .contains("answered HTTP 418");

      Process miner =
          bash.start("exec pegminer pool --url 'me@[::1]:%d'".formatted(pool.address().port()));
      pool.awaitShare("100");
      miner.destroy();

      String farm =
          " --set devnet.block_seconds=4 --set 'farm.nats=nats://[::1]:%d'"
              .formatted(nats.url().getPort());
      bash.start("exec pegminer farm worker" + farm);
      bash.awaitLine(
          bash.start("exec pegminer farm coordinator" + farm), ".*block \\d+: won 3 of 3.*");
    }
  }

  @Test
  void aNodeAndAPoolAreFollowedToTheirNamesNewAddress() throws Exception {
    InetAddress moved = InetAddress.ofLiteral("127.0.0.3");
    ScriptedPool oldPool = new ScriptedPool();
    int port = oldPool.address().port();
    try (MockWebServer newNode = new MockWebServer();
        ScriptedPool newPool = new ScriptedPool(new ServerSocket(port, 1, moved))) {
      newNode.start(moved, server.getPort());
      try (oldPool) {
        bash.start("exec pegminer pool --url me@" + NAME + ":" + port);
        bash.start(
            "exec pegminer mine --dry-run --set network.name=testnet --set miner.payout_address=%s --set prices.order= %s --set factomd.urls=%s:%d"
                .formatted(Terminal.PAYOUT, FIXED_PRICES, NAME, server.getPort()));
        oldPool.awaitShare("100");
        assertThat(server.takeRequest(60, TimeUnit.SECONDS)).as(bash.log()).isNotNull();
        bash.setHosts("127.0.0.3 " + NAME + "\n");
      }
      server.close();

      newPool.awaitShare("100");
      assertThat(newNode.takeRequest(60, TimeUnit.SECONDS)).as(bash.log()).isNotNull();
    }
  }

  @Test
  void aWorkersFileIsRefusedOnlyWhereItsIdWouldBePublished() throws IOException {
    Files.writeString(home.resolve("rig.toml"), "[miner]\nid = \"rig-01\"\n");

    assertThat(
            bash.run(
                "pegminer config show --config rig.toml; pegminer hash --table-bits 8 --config rig.toml a; echo both ran"))
        .contains("rig-01", "both ran");
    for (String command : List.of("mine", "farm coordinator", "doctor")) {
      assertThat(bash.run("pegminer " + command + " --config rig.toml 2>&1 || echo exit $?"))
          .contains("the network refuses every record", "exit 2");
    }
  }

  private RecordedRequest nextRequest() throws InterruptedException, IOException {
    return Objects.requireNonNull(server.takeRequest(5, TimeUnit.SECONDS), bash.log());
  }
}
