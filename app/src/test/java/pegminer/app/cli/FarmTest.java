package pegminer.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.app.RealTime;
import pegminer.devnet.Devnet;
import pegminer.factom.CreditKey;
import pegminer.miner.NatsServer;

/** A coordinator and workers on a real nats-server, with the shipped permissions. */
@Tag("integration")
class FarmTest {
  @Test
  void minesThroughARestartOfEachPartAndRefusesASecondCoordinator(@TempDir Path home)
      throws Exception {
    try (NatsServer nats = new NatsServer("-c", "../ops/nats.conf");
        Devnet devnet =
            new Devnet(0, Duration.ofSeconds(3), Terminal.TEN_BITS, InstantSource.system());
        RealTime _ = new RealTime(devnet)) {
      CreditKey payer = CreditKey.parse(Terminal.SECRET);
      devnet.grant(payer.address(), 1000);

      Terminal office = new Terminal(home);
      office.use(devnet);
      office.useKeys();
      String farm = " --set farm.nats=" + nats.url();
      String coordinate =
          "farm coordinator --set farm.user=coordinator --set farm.password="
              + NatsServer.COORDINATOR_PASSWORD
              + farm;
      String work =
          "farm worker --threads 1 --set miner.id=shed --set farm.user=worker --set farm.password="
              + NatsServer.WORKER_PASSWORD
              + farm;
      Terminal shed = new Terminal(home);

      Terminal.Running worker = shed.start(work);
      try (Terminal.Running first = office.start(coordinate)) {
        URI metrics = URI.create(first.await("metrics .*").substring("metrics".length()).strip());
        first.await(".*  block \\d+: won 3 of 3.*");
        String text = scrape(metrics);
        assertThat(text)
            .containsPattern("pegminer_farm_worker_claimed_hashrate\\{worker=\"shed-\\w+\"} [1-9]")
            .containsPattern("pegminer_farm_worker_proven_hashrate\\S+ [1-9]");
        assertThat(
                Pattern.compile("pegminer_farm_\\w+")
                    .matcher(Files.readString(Path.of("../docs/farm.md")))
                    .results())
            .isNotEmpty()
            .allMatch(name -> text.contains("\n" + name.group()));
        while (!scrape(metrics)
            .matches("(?s).*pegminer_predictions_total\\{outcome=\"hit\"} [1-9].*")) {
          first.await(".*  block \\d+: won.*");
        }

        Terminal.Result second =
            office.run(coordinate + " --set paths.data=" + home.resolve("second"));
        assertThat(second.status()).isOne();
        assertThat(second.err()).contains("another coordinator");

        nats.restart();
        awaitWinAfter(devnet.clock().height(), first);
        worker.close();
        worker = shed.start(work);
        awaitWinAfter(devnet.clock().height(), first);
      }
      try (Terminal.Running again = office.start(coordinate)) {
        awaitWinAfter(devnet.clock().height(), again);
      }
      worker.close();
      assertThat(IntStream.rangeClosed(2, devnet.clock().height()))
          .allMatch(
              height ->
                  devnet.commitsAt(height).stream()
                          .filter(commit -> commit.payer().equals(payer.address()))
                          .count()
                      <= 3);
    }
  }

  @Test
  void aCoordinatorWithoutABrokerOrWorkersIsUnhealthyAndSaysWhy(@TempDir Path home)
      throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
      port = free.getLocalPort();
    }
    URI health = URI.create("http://127.0.0.1:" + port + "/healthz");
    try (NatsServer nats = new NatsServer()) {
      nats.stop();
      try (Terminal.Running coordinator =
          new Terminal(home)
              .start(
                  "farm coordinator --table-bits 10 --set devnet.block_seconds=2 --set http.listen=127.0.0.1:"
                      + port
                      + " --set farm.nats=localhost:"
                      + nats.url().getPort())) {
        awaitUnhealthy(health, "starting: waiting for the NATS server");
        awaitUnhealthy(health.resolve("/v1"), "starting");
        assertThat(scrape(health.resolve("/metrics"))).contains("pegminer_healthy 0");
        nats.restart();
        coordinator.await("page .*");
        awaitUnhealthy(health, "no worker has hashed");
        nats.stop();
        awaitUnhealthy(health, "is gone");
      }
    }
  }

  private static void awaitUnhealthy(URI health, String why) throws InterruptedException {
    for (OkHttpClient http = new OkHttpClient(); ; Thread.sleep(50)) {
      try (Response response =
          http.newCall(new Request.Builder().url(health.toString()).build()).execute()) {
        if (response.code() == 503 && response.body().string().contains(why)) {
          return;
        }
      } catch (IOException _) {
        // It has not taken the port yet.
      }
    }
  }

  private static String scrape(URI metrics) throws IOException {
    try (InputStream in = metrics.toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static void awaitWinAfter(int height, Terminal.Running coordinator)
      throws InterruptedException {
    int won = 0;
    while (won <= height) {
      won =
          Integer.parseInt(
              coordinator.await(".*  block \\d+: won 3 of 3.*").split("block |: ", 3)[1]);
    }
  }
}
