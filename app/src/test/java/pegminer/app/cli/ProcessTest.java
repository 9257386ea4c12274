package pegminer.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidKey;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.FactoidTransaction.Transfer;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.miner.Tools;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The long-running commands as processes of their own, in real time. */
@Tag("integration")
class ProcessTest {
  private static final String QUICK_DEVNET =
      "--set devnet.block_seconds=4 --set http.listen=127.0.0.1:0";

  @TempDir Path home;
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void endProcesses() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  @Test
  void minesOnItsDevnetServesMetricsAndStopsCleanlyOnASignal() throws Exception {
    Process miner = start("mine --table-bits 12 " + QUICK_DEVNET);
    URI metrics = URI.create(awaitLine(miner, "metrics .*").substring("metrics".length()).strip());
    awaitLine(miner, ".*  block \\d+: won 3 of 3 records .*1,080 PEG.*");
    try (InputStream scrape = metrics.toURL().openStream()) {
      assertThat(new String(scrape.readAllBytes(), UTF_8))
          .containsPattern("pegminer_hashes_total [1-9]")
          .containsPattern("pegminer_block_height [1-9]")
          .containsPattern("pegminer_records_submitted_total [1-9]")
          .containsPattern("pegminer_records_won_total [1-9]")
          .contains("pegminer_price_source_accuracy_ratio{source=\"coinbase\"} 1.0")
          .containsPattern("pegminer_entry_credits 9999");
    }
    miner.toHandle().destroy();
    assertThat(miner.waitFor()).isZero();
    assertThat(Files.readString(log())).contains("stopped: ").doesNotContain("Exception");
  }

  @Tag("acceptance")
  @Test
  void minesAsATestnetWithBoughtCreditsThenDryAsTheStoresOneWriter() throws Exception {
    Process devnet = start("devnet --port 0 --block-seconds 4 --table-bits 12");
    URI api = URI.create(awaitLine(devnet, "factomd .*").substring("factomd".length()).strip());
    FactomdClient node = new FactomdClient(Endpoint.at(api));
    CreditKey payer = CreditKey.random();
    FactoidKey genesis = FactoidKey.parse("Fs3E9gV6DXsYzf7Fqx1fVBQPQXV695eP3k5XbmHEZVRLkMdD9qCK");
    node.submit(
        FactoidTransaction.signed(
            Instant.now(),
            genesis,
            112_000,
            List.of(),
            List.of(new Transfer<>(payer.address(), 100_000))));
    Files.writeString(
        home.resolve("testnet.toml"),
        """
        network = { name = "testnet", table_bits = 12 }
        factomd.urls = ["%s"]
        miner.payout_address = "%s"
        credits.key = "%s"
        http.listen = ""
        [prices]
        order = ["coingecko", "coinbase"]
        source.coingecko.url = "%4$s"
        source.coinbase.url = "%4$s"
        fixed = { PEG = 0.002, FCT = 1.5 }
        """
            .formatted(api, genesis.address(), payer.secret(), api.resolve("/")));

    List<JsonNode> blocks =
        jsonLines(
            start("mine --json --threads 1 --blocks 2 --config " + home.resolve("testnet.toml")));

    assertThat(blocks).hasSize(2);
    assertThat(blocks.getLast().propertyNames())
        .containsExactly(
            "height",
            "threads",
            "hashes",
            "hashing_seconds",
            "submitted",
            "landed",
            "won",
            "reward");
    assertThat(blocks.getLast().get("reward").asLong()).isEqualTo(108_000_000_000L);
    assertThat(node.balance(payer.address()))
        .isEqualTo(100 - blocks.stream().mapToInt(b -> b.get("submitted").size()).sum());
    assertThat(Files.readString(log())).doesNotContain(payer.secret());

    String config = " --config " + home.resolve("testnet.toml");
    long credits = node.balance(payer.address());
    Process dry = start("mine --dry-run --json --threads 1" + config);
    JsonNode rehearsed = JsonMapper.shared().readTree(awaitLine(dry, ".*"));
    assertThat(rehearsed.get("would_submit")).hasSize(3);
    assertThat(rehearsed.get("submitted")).isEmpty();
    assertThat(node.balance(payer.address())).isEqualTo(credits);

    assertThat(start("sync" + config).waitFor()).isOne();
    assertThat(Files.readString(log()))
        .contains("in use by another pegminer (mine, process " + dry.pid() + ")");
    assertThat(jsonLines(start("grade --json --height 2" + config))).hasSize(1);
  }

  @Test
  @Tag("full-table")
  @Timeout(3600)
  void winsOnPegnetsTable() throws Exception {
    String tables = "--set paths.tables=" + Path.of(System.getProperty("user.home"), ".lxrhash");
    List<JsonNode> blocks =
        jsonLines(start("mine --json --blocks 2 --table-bits 30 " + tables + " " + QUICK_DEVNET));
    assertThat(blocks.getLast().get("won").asInt()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"Entries":[                        | {},  | Entries[0].Hash must be a string
      {"Entries":[{"ExtIDs":[             | "",  | Entries[0] holds too many values
      {"PreviousWinners":[                | {},  | holds too many values
      """)
  void aHugeWrongBlockFileIsRefusedInASmallHeap(String start, String item, String refusal)
      throws Exception {
    Path file = Files.writeString(home.resolve("block.json"), start + item.repeat(20_000_000));
    assertThat(start("grade --file " + file, "-Xmx256m").waitFor()).isEqualTo(2);
    assertThat(log()).content().contains(refusal);
  }

  @Test
  void aBlockFileOverTheLimitIsRefusedUnread() throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(home.resolve("block.json").toFile(), "rw")) {
      file.setLength(300 << 20);
    }
    assertThat(start("grade --file " + home.resolve("block.json"), "-Xmx64m").waitFor())
        .isEqualTo(2);
    assertThat(log()).content().contains("larger than the limit of 256 MiB");
  }

  private Process start(String arguments, String... jvmOptions) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(1, List.of(jvmOptions));
    command.addAll(List.of(arguments.split(" ", -1)));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.appendTo(log().toFile()));
    builder.environment().keySet().removeIf(name -> name.startsWith("PEGMINER_"));
    builder.environment().put("HOME", home.toString());
    started.add(builder.start());
    return started.getLast();
  }

  private String awaitLine(Process process, String pattern) throws IOException {
    return Tools.awaitLine(process, pattern, log());
  }

  private List<JsonNode> jsonLines(Process process) throws Exception {
    List<JsonNode> lines =
        process.inputReader(UTF_8).lines().map(JsonMapper.shared()::readTree).toList();
    assertThat(process.waitFor()).as(Files.readString(log())).isZero();
    return lines;
  }

  private Path log() {
    return home.resolve("stderr.log");
  }
}
