package pegminer.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.app.ManualPage;
import pegminer.app.RealTime;
import pegminer.devnet.Devnet;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import tools.jackson.databind.json.JsonMapper;

/** What {@code mine --stake} says that it has spent, beside what the node has charged. */
@Tag("acceptance")
class OneAccountTest {
  private static final CreditAddress PAYER = CreditKey.parse(Terminal.SECRET).address();

  @Test
  void theMetricsThePageAndTheDoctorCountStakingToo(@TempDir Path home) throws Exception {
    try (Devnet devnet =
        new Devnet(0, Duration.ofSeconds(3), Terminal.TEN_BITS, InstantSource.system())) {
      devnet.grant(PAYER, 1000);
      Terminal terminal = new Terminal(home);
      terminal.use(devnet);
      terminal.useKeys();
      terminal.environment.putAll(
          Map.of(
              "PEGMINER_STAKING_KEYS",
              Terminal.PAYOUT_KEY,
              "PEGMINER_STAKING_WITH_MINING",
              "true"));
      assertThat(terminal.run("doctor").out()).contains("1,000 credits, for 250 blocks");

      Path config = Files.writeString(home.resolve("config.toml"), "");
      try (RealTime _ = new RealTime(devnet);
          Terminal.Running miner = terminal.start("mine --threads 1 --config " + config)) {
        URI page = URI.create(miner.await("page .*").substring("page".length()).strip());
        while (metric(page, "pegminer_staking_records_submitted_total") < 2) {
          Thread.sleep(100);
        }
        Files.writeString(config, "miner.paused = true");
        while (metric(page, "pegminer_paused") == 0) {
          Thread.sleep(100);
        }
        for (int last = devnet.clock().height(); devnet.clock().savedHeight() < last; ) {
          Thread.sleep(100);
        }

        long charged =
            1000 - new FactomdClient(Endpoint.at(devnet.url().resolve("/v2"))).balance(PAYER);
        long mining = metric(page, "pegminer_spending_credits_total{for=\"mining\"}");
        long staking = metric(page, "pegminer_spending_credits_total{for=\"staking\"}");
        assertThat(mining + staking).isEqualTo(charged);
        assertThat(staking).isGreaterThanOrEqualTo(2);
        assertThat(metric(page, "pegminer_entry_credits_spent_total")).isEqualTo(mining);
        assertThat(
                JsonMapper.shared().readTree(get(page, "/status.json")).at("/money/spent").asLong())
            .isEqualTo(charged);
        assertThat(
                Pattern.compile("pegminer_staking_\\w+")
                    .matcher(ManualPage.read("monitoring.md").text())
                    .results())
            .as("the staking metrics in the manual")
            .hasSize(4)
            .allSatisfy(
                name ->
                    assertThat(get(page, "/metrics"))
                        .containsPattern("(?m)^" + name.group() + "[{ ]"));
      }
    }
  }

  private static long metric(URI page, String series) throws IOException {
    return get(page, "/metrics")
        .lines()
        .filter(line -> line.startsWith(series + " "))
        .mapToLong(line -> Math.round(Double.parseDouble(line.substring(series.length()))))
        .findFirst()
        .orElseThrow();
  }

  private static String get(URI page, String path) throws IOException {
    try (InputStream reply = page.resolve(path).toURL().openStream()) {
      return new String(reply.readAllBytes(), UTF_8);
    }
  }
}
