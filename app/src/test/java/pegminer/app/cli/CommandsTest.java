package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import okio.ByteString;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.app.cli.Terminal.Result;
import pegminer.devnet.Devnet;
import pegminer.factom.Hash;
import pegminer.grader.ProofOfWork;
import pegminer.lxrhash.LxrHash;
import pegminer.miner.pool.ScriptedPool;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The commands that end by themselves, run in this JVM. */
class CommandsTest {
  private static final String BLOCK = "../testdata/vectors/grading/v5-ties-duplicates-liars.json";
  private static final String SECRET = Terminal.SECRET;
  private static final String PAYOUT = Terminal.PAYOUT;
  private static final LxrHash TEN_BITS = Terminal.TEN_BITS;

  @TempDir Path home;

  @Test
  void hashGivesTheKnownAnswersForAnyParameters() {
    JsonNode set = JsonMapper.shared().readTree(Path.of("../testdata/vectors/lxrhash.json")).get(6);
    JsonNode answer = set.at("/Vectors/5");
    Result result =
        run(
            "hash --hex --seed 7 --passes 1 --hash-bits 100 --table-bits 14 "
                + answer.get("Input").asString());
    assertThat(result.out()).isEqualTo(answer.get("Hash").asString() + "\n");
    assertThat(result.err()).contains("building the table", "100%");
    assertThat(home.resolve(".lxrhash/lxrhash-seed-7-passes-1-size-14.dat")).hasSize(1 << 14);
  }

  @Test
  void hashTakesTextAsUtf8() {
    assertThat(run("hash --table-bits 8 é @x").out())
        .hasLineCount(2)
        .isEqualTo(run("hash --table-bits 8 --hex c3a9 4078").out());
  }

  @Test
  void tableVerifyFailsOnAMissingOrDamagedTable() throws IOException {
    assertThat(run("table verify --table-bits 10").status()).isEqualTo(1);
    assertThat(run("table build --table-bits 10").status()).isZero();
    assertThat(run("table verify --table-bits 10").out())
        .contains("c1e50b47f68732bce96e3a01bf53d889");
    Files.write(
        home.resolve(".lxrhash").resolve(TEN_BITS.table().spec().fileName()), new byte[1024]);
    assertThat(run("table verify --table-bits 10").status()).isEqualTo(1);
    assertThat(run("hash --table-bits 10 a").err()).contains("damaged", "delete it");
  }

  @Test
  void gradePrintsWhatPegnetdWould() {
    JsonNode expected = JsonMapper.shared().readTree(Path.of(BLOCK));
    JsonNode block = run("grade --json --table-bits 16 --file " + BLOCK).json();
    assertThat(block.propertyNames())
        .containsExactly("height", "version", "valid", "graded", "winners");
    assertThat(block.get("winners")).isEqualTo(expected.get("Winners"));
    assertThat(block.get("graded").valueStream().map(g -> g.get("grade").asDouble()))
        .containsExactlyElementsOf(
            expected.get("Graded").valueStream().map(g -> g.get("Grade").asDouble()).toList());
    assertThat(run("grade --table-bits 16 --file " + BLOCK).out())
        .contains(expected.at("/Winners/0").asString(), "360 PEG");
  }

  @Test
  void gradeReadsAHeightFromANode() throws IOException {
    try (Devnet devnet = new Devnet(0, Duration.ofSeconds(20), TEN_BITS, InstantSource.system())) {
      for (int minute = 0; minute < 20; minute++) {
        devnet.nextMinute();
      }
      String grade =
          "grade --json --table-bits 10 --set network.name=testnet --set factomd.urls="
              + devnet.url();
      assertThat(run(grade + " --height 3").json().get("graded")).hasSize(30);
      assertThat(run(grade + " --height 4"))
          .returns(1, Result::status)
          .extracting(Result::err)
          .asString()
          .contains("not saved yet");
    }
  }

  @Test
  void syncStartsFastOrGoesBackToTheFirstBlockAndBothAgree() throws IOException {
    try (Devnet devnet =
        new Devnet(new Devnet.Plan(0, 1, Duration.ofMinutes(10), 20, 1), TEN_BITS)) {
      String node =
          " --table-bits 10 --set network.name=testnet --set factomd.urls=127.0.0.1:1,"
              + devnet.url();
      JsonNode fast = run("sync --json" + node).json();
      Result full = run("sync --full --json" + node);
      assertThat(fast.get("presumed").asBoolean()).isTrue();
      assertThat(full.json()).isEqualTo(fast.asObject().put("presumed", false));
      assertThat(full.err()).contains("grading 21 blocks", "100%");
      assertThat(run("sync" + node).out())
          .isEqualTo("synced to block 21, graded from the first block\n");
    }
  }

  @Test
  void benchReportsNoncesThatRehash() {
    JsonNode bench = run("bench --json --table-bits 10 --threads 2 --seconds 0.2 --keep 4").json();
    assertThat(bench.get("hashrate").asDouble())
        .isEqualTo(bench.get("hashes").asDouble() / bench.get("seconds").asDouble());
    assertThat(bench.get("best")).hasSize(4);
    for (JsonNode find : bench.get("best")) {
      assertThat(
              new ProofOfWork(TEN_BITS)
                  .difficulty(
                      Hash.parse(bench.get("opr_hash").asString()),
                      ByteString.decodeHex(find.get("nonce").asString())))
          .hasToString(find.get("difficulty").asString());
    }
  }

  @Test
  void benchSaysWhenThereIsNothingToTuneAndWhenARunIsTooShort() {
    assertThat(run("bench --table-bits 10 --seconds 0.2 --tune").out())
        .contains("nothing to tune")
        .doesNotContain("too short");
    assertThat(
            run("bench --table-bits 10 --seconds 0.2 --threads 1 --kernel partitioned --set miner.batch_memory=1GiB")
                .out())
        .contains("too short to show the best rate", "20 MiB for batches, of 1.0 GiB allowed");
  }

  @Test
  void benchComparesAllKernelsWithTheWall() {
    List<JsonNode> lines =
        run("bench --json --table-bits 10 --threads 1 --seconds 0.2 --kernel all")
            .out()
            .lines()
            .map(JsonMapper.shared()::readTree)
            .toList();
    assertThat(lines)
        .map(line -> line.get("kernel").asString())
        .containsExactly("scalar", "lockstep", "partitioned");
    for (JsonNode line : lines) {
      assertThat(line.get("wall_ratio").asDouble())
          .isEqualTo(line.get("hashrate").asDouble() / line.get("wall").asDouble());
      assertThat(line.get("thread_hashrates")).containsExactly(line.get("hashrate"));
    }
  }

  @Test
  void pricesOnTheDevnetCoverEveryAssetAndAreCalledSynthetic() {
    Result result = run("prices --json");
    assertThat(result.status()).isZero();
    assertThat(result.err()).hasLineCount(1).contains("synthetic");
    assertThat(result.out().lines().map(JsonMapper.shared()::readTree))
        .hasSize(62)
        .allMatch(line -> line.get("price").asDouble() > 0)
        .filteredOn(line -> line.get("others").isEmpty())
        .map(line -> line.get("asset").asString() + " " + line.get("source").asString())
        .containsExactly("PEG fixed", "USD fixed", "FCT fixed");
  }

  @Test
  void pricesAndSourcesShowAnOperatorsOwnSourceAndNeverItsKey() throws Exception {
    try (MockWebServer server = new MockWebServer()) {
      server.start(InetAddress.getLoopbackAddress(), 0);
      server.enqueue(new MockResponse.Builder().body("{\"gold\":0.0005}").build());
      Path config =
          Files.writeString(
              home.resolve("own.toml"),
              """
              prices.order = ["own"]
              [prices.source.own]
              url = "%s?token=hush"
              headers.Authorization = "Bearer hush"
              pointers.XAU = "/gold"
              inverted = true
              calls_per_month = 1000
              """
                  .formatted(server.url("/p")));

      Result json = run("prices --json --config " + config);
      Result table = run("prices --config " + config);
      Result sources = run("sources --config " + config);

      assertThat(json.status()).isOne();
      assertThat(json.out())
          .contains(
              "{\"asset\":\"XAU\",\"price\":2000,\"source\":\"own\"", "\"PEG\",\"price\":null");
      assertThat(table.out()).containsPattern("XAU +2000 +own +\\d+ s");
      assertThat(sources.out())
          .hasLineCount(16)
          .containsPattern("own +yes +1 +none +1,000/month +\\d+ s ago: 1 price");
      assertThat(json + " " + table + " " + sources).doesNotContain("hush");
      assertThat(server.takeRequest().getHeaders().get("Authorization")).isEqualTo("Bearer hush");
      assertThat(server.getRequestCount()).isOne();
    }
  }

  @Test
  void poolMinesUntilStoppedAndPrintsEachJobsTotals() throws Exception {
    try (ScriptedPool pool = new ScriptedPool();
        Terminal.Running miner =
            new Terminal(home)
                .start(
                    "pool --json --table-bits 10 --threads 1 --set http.listen= --user me --url 127.0.0.1:1 --url 127.0.0.1:"
                        + pool.address().port())) {
      assertThat(
              pool.await(request -> request.toString().contains("authorize"))
                  .at("/params/0")
                  .asString())
          .isEqualTo("me,pegminer");
      pool.awaitShare("100");
      pool.newJob(101);
      assertThat(miner.await(".*"))
          .matches(
              "\\{\"job\":100,\"hashes\":\\d+,\"accepted\":[1-9]\\d*,\"rejected\":0,\"stale\":\\d+}");
    }
  }

  @Test
  void allThatMiningLacksIsListedTogether() {
    Result result = run("mine --set network.name=testnet");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err().lines())
        .satisfiesExactly(
            payout -> assertThat(payout).contains("miner.payout_address"),
            key -> assertThat(key).contains("credits.key"),
            prices -> assertThat(prices).contains("quotes PEG FCT; give each"));
  }

  @Test
  void aTakenPortIsRefusedBeforeAnyTableIsBuilt() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
      Result result = run("mine --set http.listen=127.0.0.1:" + taken.getLocalPort());
      assertThat(result.status()).isEqualTo(2);
      assertThat(result.err()).contains("cannot listen on 127.0.0.1:", "http.listen");
      assertThat(home.resolve(".lxrhash")).doesNotExist();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dig                                                      | pegminer --help
          mine --blocks SECRET                                     | Es(secret)
          mine --set factomd.password hush                         | an argument too many; see
          mine --fast=hush                                         | no flag --fast; see
          mine --set credits.key=hush                              | credits.key
          mine --config nowhere.toml                               | nowhere.toml: there is no such file
          mine --set threads                                       | section.key=value
          mine --threads 0                                         | miner.threads from --threads
          mine --blocks 0                                          | --blocks
          mine --set factomd.urls=127.0.0.1:1                      | network.name
          mine TESTNET                                             | credits.key
          mine TESTNET --set credits.key=env:NOPE                  | NOPE
          mine TESTNET --set credits.key=SECRETx                   | 53 characters
          prices --set network.name=testnet --set prices.order=apilayer | prices.source.apilayer.key
          prices --set prices.order=kraken --set prices.source.kraken.url=http://127.0.0.1:1 --set prices.source.kraken.calls_per_month=100 | every 446 minutes
          prices --set prices.fixed.BTC=1 | did you mean prices.fixed.xbt?
          mien                                                     | did you mean mine?
          farm wroker                                              | did you mean worker?
          mine --set paths.data=../pom.xml                         | paths.data
          hash --hex abc                                           | input 1 is not hex
          hash --seed xyz a                                        | --seed
          hash --table-bits 7 a                                    | from 8 to 34
          hash --table-bits 8 --set paths.tables=../pom.xml a      | paths.tables
          bench --kernel warp                                      | --kernel
          bench --set miner.batch_memory=2048                      | a size with its unit
          bench --seconds 0                                        | --seconds
          grade                                                    | either --file
          grade --table-bits 12 --file ../testdata/vectors/grading/v5-bootstrap.json | pass --table-bits 16
          grade --height 5                                         | network.name
          grade --file ../pom.xml                                  | not valid JSON
          grade --file ../testdata/vectors/factom.json             | is not a block file: Entries[0].Hash
          grade --file ../testdata/vectors/difficulty.json         | Height must be
          sync                                                     | network.name
          mine --set devnet.faults=fire                            | one of all, down, drop
          mine --set store.keep_blocks=3                           | at least 25
          pool --url a:1                                           | --user
          pool --url a:1 --user a,b                                | without a comma
          farm worker --set farm.nats=http://a                     | nats://
          devnet --port 70000                                      | --port
          """)
  void wrongUsageGetsOneLineAndStatusTwoBeforeAnyTableIsBuilt(String arguments, String mention) {
    Result result =
        run(
            arguments
                .replace(
                    "TESTNET",
                    "--set network.name=testnet --set prices.fixed.PEG=1 --set prices.fixed.FCT=1 --set miner.payout_address="
                        + PAYOUT)
                .replace("SECRET", SECRET));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).hasLineCount(1).contains(mention).doesNotContain(SECRET);
    assertThat(home.resolve(".lxrhash")).doesNotExist();
  }

  @Test
  void helpBeforeACommandShowsItsHelp() {
    assertThat(run("help farm worker").out()).startsWith("Usage: pegminer farm worker");
    assertThat(run("help").out()).contains("Mining:");
  }

  @Test
  void anEmptyKeyFileIsCalledEmpty() throws IOException {
    Result result = run("address show " + Files.writeString(home.resolve("key"), "\n"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("empty");
  }

  @Test
  @Tag("integration")
  void theReportsAreOfOurOwnRecordsStraightAfterAFirstRun() {
    String devnet =
        " --table-bits 10 --set http.listen= --set devnet.block_seconds=3 --set miner.id=rival1 --json";
    long won =
        run("mine --threads 1 --blocks 2" + devnet).lines().stream()
            .mapToLong(block -> block.get("won").asLong())
            .sum();
    assertThat(won).isPositive();
    assertThat(run("rewards" + devnet).json().get("won").asLong()).isEqualTo(won);
    assertThat(run("performance" + devnet).json().get("won").asLong()).isEqualTo(won);
    assertThat(run("records" + devnet).lines())
        .map(record -> record.get("address").asString())
        .containsOnly(run("rewards" + devnet).json().get("address").asString());
  }

  private Result run(String arguments) {
    return new Terminal(home).run(arguments);
  }
}
