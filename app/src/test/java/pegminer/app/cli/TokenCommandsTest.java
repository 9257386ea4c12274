package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import okio.ByteString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.devnet.Devnet;
import pegminer.devnet.RivalTiming;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.Difficulty;
import pegminer.grader.Opr;
import pegminer.grader.OprVersion;
import pegminer.grader.PriceRecord;
import pegminer.grader.ProofOfWork;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Spending that our own ledger checks, on a devnet whose time stands still and where we have won
 * 360 PEG.
 */
@Tag("integration")
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TokenCommandsTest {
  private static final FactoidKey OURS = FactoidKey.random();
  private static final FactoidKey FRIEND = FactoidKey.random();
  private static final String TO_FRIEND = " --yes --json --from env:OURS --to " + FRIEND.address();

  @TempDir Path home;
  private Terminal terminal;
  private Devnet devnet;
  private Duration blockLength = Duration.ofMinutes(10);

  @AfterEach
  void stop() {
    devnet.close();
  }

  @Test
  void aConversionWaitsForTheAveragesAndThenYieldsItsEstimate() throws Exception {
    start(141);
    String convert = "convert 100 PEG pUSD --yes --json --from env:OURS";
    assertThat(terminal.run(convert).err()).contains("there are 142", "2 more blocks", "20 min");
    assertThat(credits()).isEqualTo(10);
    nextBlock();
    nextBlock();

    Terminal.Result converted = terminal.run(convert);
    String status = "tx status " + converted.json().get("entry_hash").asString();
    assertThat(terminal.run("send 0.1 pUSD" + TO_FRIEND).err())
        .as("in the same block")
        .contains("holds only 0 pUSD")
        .doesNotContain("sending");
    nextBlock();
    assertThat(terminal.run(status).out()).contains("pending");
    assertThat(terminal.run("send 0.1 pUSD --dry-run" + TO_FRIEND).err())
        .contains("until a pending transaction pays it");
    nextBlock();

    assertThat(converted.err()).contains("about 0.2 ");
    assertThat(terminal.run(status).out()).contains("it applied in block 147");
    assertThat(terminal.run("balance " + OURS.address()).out())
        .containsPattern("PEG +260 .*\npUSD +0.2 ");
  }

  @Test
  void aTransferNeedsTheBalanceOrFundsThatAreOnTheirWay() throws Exception {
    start(1);
    String onward = "send 5 PEG --yes --from env:FRIEND --to " + OURS.address();
    assertThat(terminal.run("send 361 PEG" + TO_FRIEND).err()).contains("holds only 360 PEG");
    assertThat(terminal.run(onward).status()).isOne();
    assertThat(credits()).isEqualTo(10);

    terminal.run("send 7 PEG" + TO_FRIEND).json();
    assertThat(terminal.run(onward.replace("send 5", "send 8")).status()).isOne();
    assertThat(terminal.run(onward).status()).isZero();
    String doomed =
        terminal.run("send 999 PEG --unchecked" + TO_FRIEND).json().get("entry_hash").asString();
    nextBlock();

    assertThat(terminal.run("balance " + FRIEND.address()).out()).containsPattern("PEG +2 ");
    assertThat(terminal.run("tx status " + doomed).out()).contains("rejected", "too low");
  }

  @Test
  void aBurnAddressIsWarnedOfAndWhatWouldCrashPegnetdIsRefused() throws Exception {
    start(1);

    assertThat(
            terminal
                .run(
                    "send 1 PEG --dry-run --from env:OURS --to FA2BURNBABYBURNoooooooooooooooooooooooooooooooDGvNXy")
                .err())
        .contains("burn address");
    String add = "entry add --yes --ext-id a --chain " + Devnet.NETWORK.stakingChain();
    assertThat(terminal.run(add))
        .returns(2, Terminal.Result::status)
        .extracting(Terminal.Result::err)
        .asString()
        .contains("crashes pegnetd");
    assertThat(credits()).isEqualTo(10);
    assertThat(terminal.run(add + " --ext-id b").status()).isZero();
  }

  @Test
  void aPaymentDoesNotWaitForALargeTableToBeBuilt() throws Exception {
    start(1);

    assertThat(terminal.run("send 1 PEG --table-bits 30" + TO_FRIEND))
        .returns(0, Terminal.Result::status)
        .extracting(Terminal.Result::err)
        .asString()
        .contains("unchecked");
  }

  @Test
  void sendTransactionSpendsOnlyWhereItIsAllowedAndWithinTheCap() throws Exception {
    start(1);
    String entry =
        "{\"chainid\":\""
            + Devnet.NETWORK.transactionChain()
            + "\",\"extids\":[\"00\"],\"content\":\"%s\",\"dryrun\":%s}";
    try (Terminal.Running ledger = terminal.start("ledger --set ledger.listen=127.0.0.1:0")) {
      LedgerPort port = LedgerPort.of(ledger);
      assertThat(
              port.call("send-transaction", entry.formatted("01", true))
                  .at("/result/entryhash")
                  .asString())
          .hasSize(64);
      assertThat(port.call("send-transaction", entry.formatted("01", false)).toString())
          .contains("-32603", "ledger.allow_send");
    }
    assertThat(credits()).isEqualTo(10);

    try (Terminal.Running ledger =
        terminal.start(
            "ledger --set ledger.listen=127.0.0.1:0 --set ledger.allow_send=true --set credits.max_per_day=2")) {
      LedgerPort port = LedgerPort.of(ledger);
      for (String content : List.of("01", "01", "02")) {
        assertThat(port.call("send-transaction", entry.formatted(content, false)).has("result"))
            .isTrue();
      }
      assertThat(port.call("send-transaction", entry.formatted("03", false)).toString())
          .contains("-32806", "max_per_day");
    }
    assertThat(credits()).isEqualTo(8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stake                                           | needs staking.keys
          mine --stake --dry-run --set miner.payout_address=FA2jK2HcLnRdS94dEcU27rF3meoJfpUcZPSinpb7AwQvPRY6RL1Q | needs staking.keys
          stake --set staking.keys=env:OURS,env:OURS      | one key twice
          stake --set staking.keys=env:OURS,Fs1typo       | staking.keys
          send 1 PEG --to FA2jK2HcLnRdS94dEcU27rF3meoJfpUcZPSinpb7AwQvPRY6RL1Q | give --from
          """)
  void keysThatAreMissingOrWrongAreRefused(String command, String why) throws Exception {
    start(1);

    assertThat(terminal.run(command))
        .returns(2, Terminal.Result::status)
        .extracting(Terminal.Result::err)
        .asString()
        .contains(why)
        .doesNotContain("typo", OURS.secret());
    assertThat(terminal.run("config show --set staking.keys=env:OURS," + FRIEND.secret()).out())
        .contains("env:OURS, (secret)");
  }

  @Test
  void theDoctorFailsWhereAMinerThatStakesWouldNotStart() throws Exception {
    start(1);
    Files.writeString(
        home.resolve(".pegminer/testnet-10-ledger.db"),
        "not a database, but long enough to be read as one");

    assertThat(terminal.run("doctor").out()).doesNotContain("staking", "ledger");
    assertThat(terminal.run("doctor --set staking.with_mining=true").out())
        .containsPattern("fail +staking +staking needs")
        .containsPattern("fail +ledger .*damaged");
  }

  @Test
  void stakeWinsForAHolderAndPaysNothingForAnother() throws Exception {
    // The staker looks for the next block at this pace.
    blockLength = Duration.ofMinutes(4);
    start(1);
    try (Terminal.Running stake =
        terminal.start("stake --json --set staking.keys=env:FRIEND,env:OURS")) {
      while (credits() == 10) {
        Thread.onSpinWait();
      }
      nextBlock();

      JsonNode line = JsonMapper.shared().readTree(stake.await(".*"));
      assertThat(line.get("submitted"))
          .singleElement()
          .returns(OURS.address().toString(), record -> record.get("address").asString());
      assertThat(line.get("reward").asLong()).isEqualTo(180 * OprVersion.UNITS);
    }
    assertThat(terminal.run("balance " + OURS.address()).out()).containsPattern("PEG +540 ");
  }

  /** Plays the history, and one more block with a winning record of ours. */
  private void start(int history) throws Exception {
    devnet =
        new Devnet(
            new Devnet.Plan(0, 1, blockLength, history, 1, RivalTiming.MINUTE_NINE, 8, true),
            Terminal.TEN_BITS);
    terminal = new Terminal(home);
    terminal.use(devnet);
    terminal.environment.putAll(
        Map.of(
            "PEGMINER_CREDITS_KEY",
            Terminal.SECRET,
            "OURS",
            OURS.secret(),
            "FRIEND",
            FRIEND.secret()));
    CreditKey payer = CreditKey.parse(Terminal.SECRET);
    devnet.grant(payer.address(), 11);

    int last = devnet.clock().savedHeight();
    List<String> winners =
        terminal
            .run("grade --json --height " + last)
            .json()
            .get("winners")
            .valueStream()
            .map(JsonNode::asString)
            .toList();
    ByteString content =
        new Opr(
                OURS.address().toString(),
                "us",
                last + 1,
                winners,
                Opr.decode(OprVersion.V5, devnet.recordsAt(last).getFirst().content()).prices())
            .encode(OprVersion.V5);
    Function<ByteString, Difficulty> work =
        nonce -> new ProofOfWork(Terminal.TEN_BITS).difficulty(Hash.sha256(content), nonce);
    ByteString nonce =
        IntStream.range(0, 2000)
            .mapToObj(n -> ByteString.encodeUtf8("" + n))
            .max(Comparator.comparing(work))
            .orElseThrow();
    Entry record =
        new Entry(
            Devnet.NETWORK.recordChain(),
            PriceRecord.extIds(nonce, work.apply(nonce), OprVersion.V5),
            content);
    FactomdClient node = new FactomdClient(Endpoint.at(devnet.url().resolve("/v2")));
    node.commit(Commit.ofEntry(record, payer, Instant.now()));
    node.reveal(record);
    nextBlock();
  }

  private void nextBlock() {
    IntStream.range(0, 10).forEach(_ -> devnet.nextMinute());
  }

  private long credits() {
    return terminal.run("credits balance --json").json().get("credits").asLong();
  }
}
