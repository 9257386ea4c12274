package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import okio.Buffer;
import okio.ByteString;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.app.cli.Terminal.Result;
import pegminer.app.explorer.GoApi;
import pegminer.app.report.Reports;
import pegminer.devnet.Devnet;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.BlockStore;
import pegminer.grader.Difficulty;
import pegminer.grader.Opr;
import pegminer.grader.OprVersion;
import pegminer.grader.PriceRecord;
import pegminer.grader.Prices;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The reports and the Go miner's API, over 21 synced blocks in which each of 30 rivals has a
 * record.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("integration")
class ReportsTest {
  private static final long PRIZE = 36_000_000_000L;

  private Terminal terminal;
  private Devnet devnet;
  private Path home;
  private BlockStore store;
  private GoApi api;
  private JsonNode winner;
  private Entry liar;
  private Entry misnamed;

  @BeforeAll
  void sync(@TempDir Path folder) throws IOException {
    home = folder;
    terminal = new Terminal(home);
    devnet = new Devnet(new Devnet.Plan(0, 1, Duration.ofMinutes(10), 19, 1), Terminal.TEN_BITS);
    terminal.use(devnet);
    List<String> winners =
        terminal
            .run("sync --full --json")
            .json()
            .get("winners")
            .valueStream()
            .map(JsonNode::asString)
            .toList();
    liar = publish("liar", winners);
    misnamed = publish("=cmd|\u001b[2J", winners);
    IntStream.range(0, 10).forEach(_ -> devnet.nextMinute());
    assertThat(terminal.run("sync").status()).isZero();
    winner = terminal.run("block 21 --json").json();
    store = BlockStore.openToRead(home.resolve(".pegminer/testnet-10.db"));
    api = new GoApi(new Reports(store), Devnet.NETWORK.recordChain(), () -> Optional.of(21));
  }

  @AfterAll
  void stop() throws IOException {
    devnet.close();
    store.close();
  }

  @Test
  void aBlockAgreesWithGradeInEveryFormat() {
    List<JsonNode> rows = terminal.run("block --json").lines();
    assertThat(rows.stream().limit(30).map(row -> row.get("entry_hash")))
        .containsExactlyElementsOf(
            terminal.run("grade --json --height 21").json().get("graded").findValues("hash"));
    assertThat(
            rows.stream()
                .collect(
                    Collectors.groupingBy(
                        row -> row.get("outcome").asString(), Collectors.counting())))
        .isEqualTo(Map.of("won", 25L, "outgraded", 5L, "outhashed", 1L, "invalid", 1L));
    assertThat(terminal.run("block --csv").out())
        .hasLineCount(33)
        .startsWith("height,place,outcome,");
    assertThat(terminal.run("block").out())
        .hasLineCount(33)
        .contains("360 PEG", "invalid (MINER_ID)");
    assertThat(terminal.run("block 99").err()).contains("not stored", "covers blocks 1 to 21");
  }

  @Test
  void aRecordIsFoundByItsHashOrShortHash() {
    String hash = winner.get("entry_hash").asString();
    JsonNode record =
        terminal.run("record --json " + hash.substring(0, 16).toUpperCase(Locale.ROOT)).json();
    assertThat(record).isEqualTo(terminal.run("record --json " + hash).json());
    assertThat(record.get("place").asInt()).isOne();
    assertThat(record.get("prices")).hasSize(62);
    assertThat(terminal.run("record " + Hash.ZERO).status()).isOne();
  }

  @Test
  void performanceSumsTheRecordsOfOneIdAndNoLongerOne() {
    List<JsonNode> records = terminal.run("records rival1 --start 5 --end 14 --json").lines();
    JsonNode performance = terminal.run("performance rival1 --start 5 --end 14 --json").json();
    assertThat(records).hasSize(10);
    assertThat(performance.get("reward").asLong())
        .isEqualTo(PRIZE * records.stream().filter(r -> r.get("place").asInt() <= 25).count());
    assertThat(
            terminal
                .run(
                    "records "
                        + records.getFirst().get("address").asString()
                        + " --start -2 --json")
                .lines())
        .hasSize(3);

    JsonNode go = result("performance", "{'miner_id':'rival1','block_range':{'start':5,'end':14}}");
    assertThat(go.get("rewards")).isEqualTo(performance.get("reward"));
    assertThat(go.at("/grading_placements/25")).isEqualTo(performance.get("won"));
    assertThat(go.at("/grading_placements/sum").asInt())
        .isEqualTo(records.stream().mapToInt(r -> r.get("place").asInt()).sum());
    assertThat(go.get("difficulty_placements").propertyNames())
        .containsExactly("count", "sum", "1", "5", "10", "25", "50");
    assertThat(
            result("performance", "{'miner_id':'x','block_range':{'start':-3}}").get("block_range"))
        .hasToString("{\"start\":18,\"end\":21}");
  }

  @Test
  void theCsvFilesHaveTheGoMinersColumnsAndReplaceALongerFile() throws IOException {
    Path file = Files.writeString(home.resolve("stats.csv"), "blockheight,\n".repeat(10_000));
    Path key = Files.writeString(home.resolve("key"), "precious");
    assertThat(terminal.run("csv minerstats --output " + key).status()).isOne();
    assertThat(key).hasContent("precious");
    assertThat(terminal.run("csv minerstats --output " + file).status()).isZero();
    List<String> lines = Files.readAllLines(file);
    assertThat(lines).hasSize(21);
    assertThat(lines.getFirst())
        .isEqualTo(
            "blockheight,records,1st Diff (int),1st Diff (hex),Last Graded Place,Last Graded Diff (int),Last Graded Diff (hex),Cutoff,200 cutoff (int),200 cutoff (hex),Last OPR Place,Last OPR (int),Last OPR (hex)");
    String[] row = lines.getLast().split(",", -1);
    assertThat(List.of(row[0], row[1], row[4], row[7])).containsExactly("21", "31", "29", "200");
    assertThat(new BigInteger(row[2])).isEqualTo(new BigInteger(row[3], 16));

    List<String> prices = terminal.run("csv pricestats 21").out().lines().toList();
    assertThat(prices).hasSize(32).allMatch(line -> line.split(",", -1).length == 64);
    assertThat(prices.getFirst()).startsWith("ID,USD,EUR,").contains("XAG,XPD,XPT,XBT");
    assertThat(prices.get(1)).startsWith("0,1.0000,1.0000,");
  }

  @Test
  void decodeSaysWhyAndAStrangersIdStaysText() {
    assertThat(
            terminal.run("decode --json " + winner.get("entry_hash").asString()).json().toString())
        .contains("\"valid\":true", "\"proof_of_work\":true", "it won");
    assertThat(terminal.run("decode --json " + liar.hash()).json().toString())
        .contains("\"proof_of_work\":false", "claimed difficulty is false");
    assertThat(terminal.run("decode --height 20 " + liar.encode().hex()).out())
        .contains("the height is not the block's: 21, not 20");
    assertThat(terminal.run("decode " + misnamed.hash()).out())
        .contains("ASCII letters", "=cmd|?[2J");
    assertThat(terminal.run("decode --csv " + misnamed.hash()).out()).contains(",'=cmd|?[2J,");
    assertThat(terminal.run("decode 00").status()).isEqualTo(2);
  }

  @Test
  void aFastStartsGapIsNamed(@TempDir Path other) {
    Terminal second = new Terminal(other);
    second.use(devnet);
    assertThat(second.run("grade --height 3").status()).isZero();
    assertThat(second.run("sync").status()).isZero();
    Result result = second.run("performance rival1");
    assertThat(result.err()).contains("covers blocks 1 to 3, 14 to 21", "sync --full");
  }

  @Test
  void theApiServesRecordsAndWinnersInTheirDeclaredShapes() {
    String hash = winner.get("entry_hash").asString();
    JsonNode record = result("opr-by-hash", "{'hash':'" + hash + "'}");
    assertThat(record.get("opr").propertyNames())
        .containsExactly("coinbase", "dbht", "winners", "minerid", "assets");
    assertThat(record)
        .isEqualTo(result("winning-opr", "null"))
        .isEqualTo(
            result(
                "opr-by-shorthash",
                "{'hash':'" + result("winner", "{}").get("winner").asString() + "'}"));
    JsonNode block = result("oprs-by-height", "{'height':21}");
    assertThat(block).isEqualTo(result("current-oprs", "null"));
    assertThat(block.get("opr_block").propertyNames())
        .containsExactly("OPRs", "GradedOPRs", "Dbht", "TotalNumberRecords", "EmptyOPRBlock");
    assertThat(block.at("/opr_block/OPRs/0/minerid").asString()).isEqualTo("liar");
    assertThat(block.at("/opr_block/GradedOPRs/0")).isEqualTo(record.get("opr"));
    assertThat(result("winners", "null").get("winners")).hasSize(25);
    assertThat(result("oprs-by-height", "{'height':99}")).isEmpty();
    assertThat(result("chainid", "null").get("chain_id").asString())
        .isEqualTo(Devnet.NETWORK.recordChain().toString());
    assertThat(result("leaderheight", "null").get("leader_height").asInt()).isEqualTo(21);
  }

  @Test
  void theApiPagesWhatIsUnbounded() {
    assertThat(result("all-oprs", "null").get("next_offset").asInt()).isEqualTo(10);
    assertThat(result("all-oprs", "{'offset':20}"))
        .hasSize(1)
        .first()
        .satisfies(blocks -> assertThat(blocks.findValues("Dbht")).hasToString("[21]"));
    JsonNode page = result("oprs-by-id", "{'miner_id':'rival2','offset':3,'limit':2}");
    assertThat(page.findValues("dbht")).hasToString("[5, 6]");
    assertThat(page.get("next_offset").asInt()).isEqualTo(5);
  }

  @Test
  void theApiGivesABalanceForTheGoMinersFormOfAddress() {
    FactoidAddress address = FactoidAddress.parse(winner.get("address").asString());
    ByteString hash = address.rcdHash().bytes();
    String checksum =
        new Buffer().writeUtf8("PEG_").write(hash).sha256().sha256().substring(0, 4).hex();
    StringBuilder base58 = new StringBuilder();
    for (BigInteger n = new BigInteger(hash.hex() + checksum, 16);
        n.signum() > 0;
        n = n.divide(BigInteger.valueOf(58))) {
      base58.insert(
          0,
          "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz"
              .charAt(n.mod(BigInteger.valueOf(58)).intValue()));
    }
    assertThat(result("balance", "{'address':'PEG_" + base58 + "'}").get("balance"))
        .isEqualTo(terminal.run("performance --json " + address).json().get("reward"));
    assertThat(result("balance", "{'address':'pUSD_" + base58 + "'}").get("balance").asInt())
        .isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'method':'mine'}                                                            | 1
      {'method':'oprs-by-height'}                                                  | 2
      {'method':'opr-by-hash','params':{'hash':'zz'}}                              | 2
      {'method':'all-oprs','params':{'limit':11}}                                  | 2
      {'method':'performance','params':{'miner_id':'a'}}                           | 2
      {'method':'performance','params':{'miner_id':'a','block_range':{'start':''}}} | 3
      {                                                                            | 3
      """)
  void theApiRefusesWithTheGoMinersCodes(String request, int code) {
    JsonNode reply = ask(request);
    assertThat(reply.get("result").isNull()).isTrue();
    assertThat(reply.at("/error/code").asInt()).isEqualTo(code);
  }

  private JsonNode result(String method, String params) {
    JsonNode reply = ask("{'method':'" + method + "','params':" + params + "}");
    assertThat(reply.get("error").isNull()).as(reply.toString()).isTrue();
    return reply.get("result");
  }

  private JsonNode ask(String request) {
    return JsonMapper.shared()
        .readTree(api.answer(ByteString.encodeUtf8(request.replace('\'', '"'))).body().utf8());
  }

  private Entry publish(String id, List<String> winners) throws IOException {
    Opr opr =
        new Opr(
            Terminal.PAYOUT, id, 21, winners, Prices.of(Collections.nCopies(62, BigDecimal.ONE)));
    Entry entry =
        new Entry(
            Devnet.NETWORK.recordChain(),
            PriceRecord.extIds(ByteString.EMPTY, new Difficulty(-1), OprVersion.V5),
            opr.encode(OprVersion.V5));
    CreditKey payer = CreditKey.random();
    devnet.grant(payer.address(), 1);
    FactomdClient node = new FactomdClient(Endpoint.at(devnet.url().resolve("/v2")));
    node.commit(Commit.ofEntry(entry, payer, Instant.now()));
    node.reveal(entry);
    return entry;
  }
}
