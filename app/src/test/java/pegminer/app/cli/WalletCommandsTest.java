package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.stream.IntStream;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.app.cli.Terminal.Result;
import pegminer.devnet.Devnet;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.Network;
import tools.jackson.databind.JsonNode;

@Tag("integration")
class WalletCommandsTest {
  private static final String GENESIS = "Fs3E9gV6DXsYzf7Fqx1fVBQPQXV695eP3k5XbmHEZVRLkMdD9qCK";
  private static final String SEND = "send 1.5 peg --from env:FS --to " + Terminal.PAYOUT;

  @TempDir Path home;
  private final MockWebServer other = new MockWebServer();
  private Terminal terminal;
  private Devnet devnet;

  @BeforeEach
  void start() throws IOException {
    devnet = new Devnet(0, Duration.ofMinutes(10), Terminal.TEN_BITS, InstantSource.system());
    other.start(InetAddress.getLoopbackAddress(), 0);
    terminal = new Terminal(home);
    terminal.use(devnet);
    terminal.environment.putAll(Map.of("PEGMINER_CREDITS_KEY", Terminal.SECRET, "FS", GENESIS));
  }

  @AfterEach
  void stop() {
    devnet.close();
    other.close();
  }

  @ParameterizedTest
  @CsvSource({"fa, FA", "EC, EC"})
  void aNewKeyGoesOnlyToItsOwnFile(String kind, String prefix) throws IOException {
    Path file = home.resolve("key");
    Result made = terminal.run("address new " + kind + " " + file);
    String secret = Files.readString(file).strip();
    assertThat(made.out()).startsWith(prefix).isEqualTo(terminal.run("address show " + file).out());
    assertThat(made.toString()).doesNotContain(secret);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertThat(terminal.run("address new " + kind + " " + file).status()).isOne();
    assertThat(file).hasContent(secret);
  }

  @Test
  void buyingShowsTheCostAndSpendsOnlyOnAYes() {
    String buy = "credits buy 100 --from env:FS";
    assertThat(terminal.run(buy))
        .returns(2, Result::status)
        .extracting(Result::err)
        .asString()
        .contains("costs 0.00112 FCT", "0.00012 is the fee", "--yes");
    assertThat(terminal.run(buy + " --dry-run --yes").status()).isZero();
    terminal.typed = "n\n";
    assertThat(terminal.run(buy).status()).isOne();
    assertThat(credits()).isZero();
    terminal.typed = "y\n";
    assertThat(terminal.run(buy).status()).isZero();
    assertThat(credits()).isEqualTo(100);
    assertThat(terminal.run("credits balance " + Terminal.PAYOUT).out()).contains("19999.99888");
    assertThat(terminal.run("credits buy 9999999999 --yes --from env:FS").err())
        .contains("holds 19999.99888 FCT");
  }

  @Test
  void aKeyMayComeFromTheWalletWhoseErrorsComeWithHttp200() throws InterruptedException {
    String buy =
        "credits buy 5 --yes --from "
            + Terminal.PAYOUT
            + " --set walletd.user=u --set walletd.password=p --walletdlocation "
            + other.url("/v2");
    answer(
        "\"error\":{\"code\":-32603,\"message\":\"Internal error\",\"data\":\"Wallet is locked\"}");
    assertThat(terminal.run(buy).err()).contains("Wallet is locked");
    answer("\"result\":{\"secret\":\"" + GENESIS + "\"}");
    assertThat(terminal.run(buy).toString()).doesNotContain(GENESIS);
    assertThat(other.takeRequest().getHeaders().get("Authorization")).isEqualTo("Basic dTpw");
    assertThat(credits()).isEqualTo(5);
  }

  @Test
  void initPaysOnlyForChainsThatAreNeitherThereNorPending() throws Exception {
    assertThat(terminal.run("chains init --json").json().get("credits").asInt()).isZero();
    assertThat(terminal.run("chains init --yes --network mainnet").err())
        .contains("holds 0 credits and this takes 55");
    fund(100);
    Entry pending = Network.MAINNET.firstEntries().getFirst();
    FactomdClient node = new FactomdClient(Endpoint.at(devnet.url().resolve("/v2")));
    node.commit(Commit.ofChain(pending, CreditKey.parse(Terminal.SECRET), Instant.now()));
    node.reveal(pending);
    Terminal.Running init = terminal.start("chains init --yes --json --network mainnet");
    while (!init.result().isDone()
        && !node.hasChain(Network.MAINNET.firstEntries().getLast().chainId())) {
      Thread.onSpinWait();
    }
    assertThat(init.result()).isNotDone();
    IntStream.range(0, 10).forEach(_ -> devnet.nextMinute());
    assertThat(init.result().join().json().get("credits").asInt()).isEqualTo(44);
    assertThat(credits()).isEqualTo(45);
  }

  @Test
  void anEntryIsAddedOnceToAChainThatExistsAndReadBack() throws IOException {
    fund(10);
    String chain = terminal.run("chains id PegNet TestNet-pM7 Miners").out().strip();
    String add = "entry add --yes --json --ext-id é --content \u001b[2J --chain ";
    String hash = terminal.run(add + chain).json().get("entry_hash").asString();
    assertThat(terminal.run(add + chain).json().get("credits").asInt()).isZero();
    assertThat(terminal.run(add + Hash.ZERO).err()).contains("no chain");
    assertThat(terminal.run("entry add --yes --chain " + chain + " --content " + GENESIS).err())
        .contains("secret key");
    Path utf16 = Files.writeString(home.resolve("key"), GENESIS, StandardCharsets.UTF_16LE);
    assertThat(terminal.run("entry add --yes --chain " + chain + " --file " + utf16).err())
        .contains("secret key");
    assertThat(credits()).isEqualTo(9);
    assertThat(terminal.run("entry get " + hash).out()).contains("\"é\"", "0x1b5b324a");
  }

  @Test
  void aTransferIsPublishedAndDecodesAsValid() {
    fund(10);
    Result sent = terminal.run(SEND + " --yes --json --unchecked");
    assertThat(sent.err()).contains("sending 1.5 PEG", "costs 1 credit", "unchecked");
    IntStream.range(0, 10).forEach(_ -> devnet.nextMinute());
    JsonNode decoded =
        terminal.run("decode --json --height 2 " + sent.json().get("entry_hash").asString()).json();
    assertThat(decoded.toString())
        .contains("\"valid\":true", "sending 1.5 PEG", "\"unchecked\":\"the balance\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "convert 1 pUSD PEG | nothing converts into PEG",
        "convert 1 PEG pDOGE | nothing converts into pDOGE",
        "convert 1 pUSD usd | token that it is from",
        "convert 1,5 PEG pUSD | separator",
        "convert 0.123456789 PEG pUSD | 8 decimal",
        "convert 1 PEG BTC | pXBT",
        "send 1 PEG --to FA1zT4aFpEvcnPqPCigB3fvGu4Q4mTXY22iiuV69DqE1pNhdF2MC | all-zero",
        "convert 1 PEG pUSD --network mainnet | start at height",
        "send 1 PEG --to " + GENESIS + " | secret factoid key"
      })
  void whatPegnetdWouldRejectIsRefusedUnpaid(String command, String why) {
    fund(10);
    Result result = terminal.run(command + " --yes --from env:FS");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(why).doesNotContain(GENESIS);
    assertThat(credits()).isEqualTo(10);
  }

  @Test
  void pegnetdIsAskedForBalancesRatesAndStatusAndBeforeSpending() throws IOException {
    fund(10);
    try (ScriptedPegnetd pegnetd = new ScriptedPegnetd()) {
      terminal.environment.put("PEGMINER_PEGNETD_URL", pegnetd.address());
      pegnetd.answer(
          "get-pegnet-balances", "'result':{'PEG':140000000,'pUSD':0,'pXAU':18446744073709551615}");
      pegnetd.answer("get-pegnet-rates", "'error':{'code':-32809}");
      pegnetd.answer("get-transaction-status", "'result':{'height':7,'executed':-1}");

      assertThat(terminal.run("balance " + Terminal.PAYOUT).out())
          .contains("1.4 ", "184467440737.09551615")
          .doesNotContain("pUSD");
      assertThat(terminal.run("rates 7").err()).contains("no rates");
      assertThat(terminal.run("tx status " + Hash.ZERO).out())
          .contains("rejected", "balance was too low");
      assertThat(terminal.run(SEND + " --yes").err()).contains("holds only 1.4 PEG");
      pegnetd.answer("get-pegnet-rates", "'result':{'PEG':200000,'pUSD':100000000}");
      assertThat(terminal.run("convert 1.4 PEG pUSD --yes --from env:FS").err())
          .contains("143 more blocks");
    }
    assertThat(credits()).isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource({
    "206421, 40, 1, not following this chain",
    "20, 40, 0, at block 20 of 40",
    "20, -1, 0, cannot reach its node",
    "40, 40, 0, has paid nobody"
  })
  void aPegnetdThatIsNotFollowingTheChainIsNoticed(
      int height, int nodeHeight, int status, String said) throws IOException {
    try (ScriptedPegnetd pegnetd = new ScriptedPegnetd()) {
      terminal.environment.put("PEGMINER_PEGNETD_URL", pegnetd.address());
      pegnetd.isAt(height, nodeHeight);
      pegnetd.answer("get-pegnet-balances", "'result':{'PEG':0}");
      pegnetd.answer("get-pegnet-issuance", "'result':{'issuance':{'PEG':0}}");

      assertThat(terminal.run("balance " + Terminal.PAYOUT))
          .returns(status, Result::status)
          .extracting(Result::err)
          .asString()
          .contains(said);
      assertThat(terminal.run(SEND + " --yes").err())
          .as("our node is at block 1")
          .contains("not following this chain");
    }
  }

  private void answer(String member) {
    other.enqueue(new MockResponse.Builder().body("{" + member + "}").build());
  }

  private void fund(long credits) {
    devnet.grant(CreditKey.parse(Terminal.SECRET).address(), credits);
  }

  private long credits() {
    return terminal.run("credits balance --json").json().get("credits").asLong();
  }
}
