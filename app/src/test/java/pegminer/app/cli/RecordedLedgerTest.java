package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.grader.OprVersion;
import pegminer.ledger.RecordedNode;
import pegminer.ledger.Recordings;
import pegminer.text.Amounts;
import tools.jackson.databind.JsonNode;

/**
 * {@code ledger} and the commands that ask one, on the chain that a real pegnetd has answered for.
 */
@Tag("integration")
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RecordedLedgerTest {
  private static final String TRADER = "FA3RcRshb1ghFPspH5MkAYnX854tsJN1d7btkZEMqgjtqy2i7WJC";
  private static final String MINER = "FA3SFbdcKRkmcgxABA8RzLCNskcv24Rv4XZkNdCvaW9peeYwWMG1";
  private static final JsonNode PEGNETD = Recordings.read("pegnetd");

  @TempDir static Path home;
  private static RecordedNode node;
  private static Terminal terminal;
  private static Terminal.Running ledger;
  private static LedgerPort port;

  @BeforeAll
  static void start() throws Exception {
    node = new RecordedNode();
    terminal = new Terminal(home);
    terminal.use(node);
    assertThat(terminal.run("ledger --once").out()).contains("at block 302");
    ledger = terminal.start("ledger --set ledger.listen=127.0.0.1:0");
    port = LedgerPort.of(ledger);
  }

  @AfterAll
  static void stop() {
    ledger.close();
    node.close();
  }

  @Test
  void everyMethodAnswersAsPegnetdDid() throws IOException {
    JsonNode exchanges = Recordings.read("api");
    assertThat(exchanges.valueStream().map(exchange -> exchange.get("method")).distinct())
        .hasSize(14);

    for (JsonNode exchange : exchanges) {
      JsonNode reply =
          port.call(exchange.get("method").asString(), exchange.get("params").toString());
      JsonNode ours = reply.has("error") ? reply.at("/error/code") : reply.get("result");
      // Go writes 1.0 as 1.
      assertThat(
              ours.equals(
                  (a, b) ->
                      a.isNumber() && b.isNumber()
                          ? a.decimalValue().compareTo(b.decimalValue())
                          : a.equals(b) ? 0 : 1,
                  exchange.get("answer")))
          .as("%s, but we said %s", exchange, ours)
          .isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {                                                     | {"jsonrpc":"2.0","error":{"code":-32700
          []                                                    | {"jsonrpc":"2.0","error":{"code":-32600
          {"id":1,"method":"properties"}                        | {"jsonrpc":"2.0","error":{"code":-32600
          [{"jsonrpc":"2.0","id":"a","method":"properties"},7]  | [{"jsonrpc":"2.0","result":{"buildversion":"pegminer
          """)
  void aRequestMayBeABatchOrMalformed(String request, String replyStart) throws IOException {
    assertThat(port.post("/", request).body()).startsWith(replyStart);
  }

  @Test
  void thePortHasItsGuards() throws Exception {
    String request = "{\"jsonrpc\":\"2.0\",\"method\":\"properties\"}";
    assertThat(port.post("/v1", request)).isEqualTo(new LedgerPort.Answer(200, ""));
    assertThat(port.post("/v1", request, "Host", "evil.test").status()).isEqualTo(403);
    assertThat(port.post("/v1", request, "Origin", "http://evil.test").status()).isEqualTo(403);
    assertThat(port.post("/v1", " ".repeat(65 << 10)).status()).isEqualTo(413);
    assertThat(terminal.run("ledger --set ledger.listen=0.0.0.0:0").err())
        .contains("ledger.listen", "http.token");

    try (Terminal.Running guarded =
        terminal.start("ledger --set ledger.listen=127.0.0.1:0 --set http.token=hush")) {
      LedgerPort other = LedgerPort.of(guarded);
      assertThat(other.post("/v1", request).status()).isEqualTo(401);
      assertThat(other.post("/v1", request, "Authorization", "Bearer hush").status())
          .isEqualTo(200);
    }
  }

  @Test
  void anFeAddressNamesTheSameHolder() throws IOException {
    // The trader's hash under each prefix, as pegnetd's library writes it.
    for (String address :
        List.of(
            "Fe2ZCjVUFZwRLyt4C3P1VyZ9kjK7V7MenAJ2eGJjNiuUg2HjrGbn",
            "FE2kCRU7PRKBCSVyCxLc53wsH3eBKfAHpkfKZb4DWyigzgw5kTvu")) {
      assertThat(terminal.run("balance " + address)).isEqualTo(terminal.run("balance " + TRADER));
      assertThat(terminal.run("balance " + address.replace(address.substring(9, 12), "aaa")).err())
          .contains("mistyped");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "balance " + TRADER,
        "supply",
        "rates 200",
        "tx status efe678b8cf77e6390b883a9ba24b55c0f62048f408d1f77ce7fe55fd87c21fd7",
        "history --limit 70 " + TRADER
      })
  void aCommandSaysTheSameOfOurLedgerAndOfOneAtAUrl(String command) {
    Terminal.Result own = terminal.run(command + " --json");

    assertThat(own.lines()).isNotEmpty();
    assertThat(terminal.run(command + " --json --set pegnetd.url=" + port.url()).out())
        .isEqualTo(own.out().replaceAll("\\w+_reward", "reward"));
  }

  @Test
  void theHistoryAddsUpToTheBalances() {
    Map<String, BigDecimal> sums = new HashMap<>();
    for (JsonNode line : terminal.run("history --json --limit 99999 " + MINER).lines()) {
      if (line.get("status").asString().equals("executed")) {
        line.get("paid")
            .stringValueOpt()
            .ifPresent(
                paid ->
                    sums.merge(
                        line.get("paid_in").asString(),
                        new BigDecimal(paid).negate(),
                        BigDecimal::add));
        line.get("received")
            .stringValueOpt()
            .ifPresent(
                got ->
                    sums.merge(
                        line.get("received_in").asString(), new BigDecimal(got), BigDecimal::add));
      }
    }

    PEGNETD
        .at("/balances/" + MINER)
        .forEachEntry(
            (ticker, units) ->
                assertThat(sums.get(ticker).movePointRight(8).longValueExact())
                    .as(ticker)
                    .isEqualTo(units.asLong()));
  }

  @Test
  void aConversionBeforeTheAveragesIsCalledDropped() {
    String hash =
        PEGNETD
            .get("batches")
            .valueStream()
            .map(actions -> actions.path(0))
            .filter(action -> action.path("executed").asInt(-1) == 0)
            .findFirst()
            .orElseThrow()
            .get("hash")
            .asString();

    assertThat(terminal.run("tx status " + hash).out()).contains("dropped", "average");
  }

  @Test
  void theReportsKnowStakingRecords() {
    List<JsonNode> block = terminal.run("stakes --json --block 21").lines();
    JsonNode winner =
        block.stream().filter(stake -> stake.get("place").asInt(0) == 1).findFirst().orElseThrow();
    String payee = winner.get("payee").asString();
    String hash = winner.get("entry_hash").asString();
    long won =
        terminal.run("stakes --json " + payee).lines().stream()
            .filter(stake -> stake.get("payee").asString("").equals(payee))
            .mapToLong(stake -> stake.get("payout").asLong())
            .sum();

    assertThat(block)
        .filteredOn(stake -> stake.get("outcome").asString().equals("won"))
        .hasSize(25);
    assertThat(terminal.run("rewards --json " + payee).json().get("staking_reward").asLong())
        .isPositive()
        .isEqualTo(won);
    assertThat(terminal.run("record " + hash).out())
        .contains("staking record", "among the best 25");
    assertThat(
            terminal
                .run("decode --json " + RecordedNode.chain().at("/raw/" + hash).asString())
                .out())
        .contains("\"valid\":true", "\"outcome\":\"won", "\"XAU\"");
  }

  @Test
  void rewardsAreThoseOfTheLedger() {
    long paid =
        terminal.run("history --json --limit 99999 " + MINER).lines().stream()
            .filter(line -> line.get("kind").asString().endsWith("_reward"))
            .mapToLong(line -> Amounts.parse(line.get("received").asString()))
            .sum();

    JsonNode rewards = terminal.run("rewards --json " + MINER).json();

    assertThat(rewards.get("total").asLong()).isEqualTo(paid);
    assertThat(rewards.get("reward").asLong())
        .isEqualTo(rewards.get("won").asLong() * 360 * OprVersion.UNITS)
        .isPositive();
    assertThat(rewards.get("heights"))
        .singleElement()
        .returns(1, range -> range.get("start").asInt())
        .returns(302, range -> range.get("end").asInt());
  }

  @Test
  void withoutANodeItAnswersAsItStandsAndOnTheMainScheduleItSaysWhatIsWrong() throws IOException {
    RecordedNode gone = new RecordedNode();
    gone.close();

    Terminal.Result offline =
        terminal.run("balance " + TRADER + " --set factomd.urls=" + gone.url());

    assertThat(offline.out()).contains("88.66452466");
    assertThat(offline.err()).contains("cannot reach", "as of block 302");
    assertThat(terminal.run("balance " + TRADER + " --set network.activate_all=false"))
        .returns(1, Terminal.Result::status)
        .extracting(Terminal.Result::err)
        .asString()
        .contains("network.activate_all");
  }
}
