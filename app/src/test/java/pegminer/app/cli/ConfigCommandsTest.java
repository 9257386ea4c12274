package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.app.cli.Terminal.Result;
import pegminer.console.input.PublicKeys;
import pegminer.devnet.Devnet;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidKey;
import pegminer.miner.Tools;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ConfigCommandsTest {
  @TempDir Path home;
  private Terminal terminal;

  @BeforeEach
  void open() {
    terminal = new Terminal(home);
  }

  @Test
  void initWritesTheSampleForItsOwnerAndOverwritesNothing() throws IOException {
    Path file = home.resolve("new/my.toml");
    assertThat(terminal.run("config init --config " + file).status()).isZero();
    assertThat(file).hasSameTextualContentAs(Path.of("../config.toml"));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    Files.writeString(file, "mine");
    assertThat(terminal.run("config init " + file))
        .returns(1, Result::status)
        .extracting(Result::err)
        .asString()
        .contains("exists already");
    assertThat(file).hasContent("mine");
  }

  @Test
  void showGivesEachValueAndItsOriginAndNoSecret() throws IOException {
    Path file =
        Files.writeString(
            home.resolve("c.toml"),
            """
        credits.key = "%s"
        [factomd]
        urls = ["http://me:hush@a:1/v2?k=hush", "me:hush@b:2"]
        user = "me"
        password = "hush"
        [miner]
        id = "file"
        cutoff = 7
        """
                .formatted(Terminal.SECRET));
    terminal.environment.putAll(Map.of("LXRBITSIZE", "12", "PEGMINER_HTTP_TOKEN", "env:T"));
    String show =
        "config show --identity flag --top 9 --miners -1 --network TestNet-pM7 --testing --walletdlocation w:3 --config "
            + file;
    assertThat(terminal.run(show).out()).doesNotContain("hush", Terminal.SECRET);
    assertThat(shown(show))
        .containsEntry("miner.id", "flag --identity")
        .containsEntry("miner.records_per_block", "9 --top")
        .containsEntry("miner.threads", "100% default")
        .containsEntry("miner.cutoff", "7 " + file + ", line 8")
        .containsEntry("credits.key", "(secret) " + file + ", line 1")
        .containsEntry("http.token", "env:T PEGMINER_HTTP_TOKEN")
        .containsEntry("network.table_bits", "12 LXRBITSIZE")
        .containsEntry("network.activate_all", "true --testing")
        .containsEntry("walletd.url", "w:3 --walletdlocation");
  }

  @Test
  void importCarriesOverWhatItCanAndListsTheRest() throws IOException {
    Path ini =
        Files.writeString(
            home.resolve("go.ini"),
            """
        [Debug]
          Randomize=0.0
        [Miner]
          FactomdLocation="node:8088"
          WalletdUser="me"
          WalletdPass="hu\\sh"
          NumberOfMiners: 4
          RecordsPerBlock=many
          Network=TestNet ; private
          CoinbaseAddress=%s
          IdentityChain=rig7
        [Oracle]
          OpenExchangeRatesKey=hush
          APILayerKey=CHANGEME
          StaleQuoteDuration=1h30m
        [OracleDataSources]
          OpenExchangeRates=9
          AlternativeMe=2
          APILayer=3
          Kitco=1
        [OracleAssetDataSourcesPriority]
          XBT=CoinGecko,Kitco
        """
                .formatted(Terminal.SECRET));
    Result printed = terminal.run("config import " + ini);
    assertThat(printed.out() + printed.err()).doesNotContain("hush", "hu\\", Terminal.SECRET);
    assertThat(printed.err())
        .contains(
            "Debug.Randomize (line 2)",
            "RecordsPerBlock (line 8)",
            "CoinbaseAddress",
            "Kitco",
            "apilayer is left out");
    Path toml = home.resolve("out.toml");
    assertThat(terminal.run("config import " + ini + " --output " + toml).status()).isZero();
    assertThat(toml).content().contains("password = \"hu\\\\sh\"").doesNotContain(Terminal.SECRET);
    assertThat(shown("config show --config " + toml).entrySet())
        .map(Object::toString)
        .map(line -> line.split(" " + toml, 2)[0])
        .contains(
            "network.name=testnet",
            "factomd.urls=http://node:8088/v2",
            "miner.threads=4",
            "miner.id=rig7",
            "prices.max_age_minutes=90",
            "prices.order_for.XBT=coingecko")
        .anyMatch(
            line -> line.startsWith("prices.order=alternativeme, openexchangerates, coingecko"));
  }

  @Test
  void importReadsTheGoMinersSample() throws IOException {
    Path sample = Path.of("../../shared/go-miner-defaultconfig.ini");
    assumeTrue(Files.exists(sample), "the Go miner's sample is not beside this checkout");
    Result result = terminal.run("config import " + sample);
    assertThat(result.err())
        .contains("Miner.CoinbaseAddress", "PegnetMarketcap", "sample address")
        .doesNotContain("hunter2");
    assertThat(
            shown(
                    "config show --config "
                        + Files.writeString(home.resolve("go.toml"), result.out()))
                .get("miner.id"))
        .startsWith("prototype");
  }

  @Test
  void doctorPassesASoundSetUpAndGivesEveryFailureACure() throws IOException {
    try (Devnet devnet =
        new Devnet(0, Duration.ofMinutes(10), Terminal.TEN_BITS, InstantSource.system())) {
      terminal.use(devnet);
      assertThat(failures("doctor --json")).containsExactly("keys", "credits");
      String keys =
          "doctor --json --set miner.payout_address="
              + Terminal.PAYOUT
              + " --set credits.key="
              + Terminal.SECRET;
      assertThat(failures(keys)).containsExactly("credits");
      devnet.grant(CreditKey.parse(Terminal.SECRET).address(), 10_000);
      assertThat(terminal.run(keys).lines())
          .map(line -> line.get("check").asString())
          .contains(
              "java",
              "vectors",
              "memory",
              "huge pages",
              "table",
              "node",
              "chains",
              "clock",
              "keys",
              "credits",
              "sync",
              "prices");
      assertThat(failures(keys + " --network mainnet --testing --set prices.order=coingecko"))
          .containsExactly("node", "chains", "prices");
      assertThat(failures(keys + " --factomdlocation 127.0.0.1:1 --set paths.data=../pom.xml"))
          .containsExactly("node", "store");
    }
    assertThat(home.resolve(".lxrhash")).doesNotExist();
  }

  @Test
  void anImportNamesPublicKeysAndAllThatTheNextCommandWouldRefuse() throws IOException {
    Path ini =
        Files.writeString(
            home.resolve("go.ini"),
            """
        [Miner]
        CoinbaseAddress=%s
        WalletdPass=hush
        [OracleDataSources]
        CoinCap=1
        [OracleAssetDataSourcesPriority]
        XBT=coincap,kraken
        EUR=coingecko
        """
                .formatted(Terminal.PAYOUT));
    Path toml = home.resolve("imported.toml");
    assertThat(terminal.run("config import " + ini + " --output " + toml).err())
        .contains(
            "LOCAL genesis address",
            "needs credits.key",
            "coincap is left out",
            "WalletdPass",
            "order for XBT",
            "order for EUR",
            "prices.fixed.PEG");
    assertThat(terminal.run("mine --config " + toml).err().lines())
        .satisfiesExactly(
            key -> assertThat(key).contains("needs credits.key"),
            prices -> assertThat(prices).contains("quotes PEG FCT;"));
  }

  @Test
  void theAddressesOfTheAllZeroKeyAreKnownToBePublic() {
    assertThat(
            PublicKeys.warning(
                "key",
                CreditKey.parse("Es2Rf7iM6PdsqfYCo3D1tnAR65SkLENyWJG1deUzpRMQmbh9F3eG").address()))
        .isPresent();
    assertThat(
            PublicKeys.warning(
                "key",
                FactoidKey.parse("Fs1KWJrpLdfucvmYwN2nWrwepLn8ercpMbzXshd1g8zyhKXLVLWj").address()))
        .isPresent();
    assertThat(PublicKeys.warning("key", CreditKey.parse(Terminal.SECRET).address())).isEmpty();
  }

  @Test
  void aTokenInAUrlIsNeverShown() {
    String settings =
        " --set network.name=testnet --set factomd.urls=http://127.0.0.1:1/hush/v2?hush,u:hush@127.0.0.1:1 --set farm.nats=hush@a_b --set walletd.url=http://u:hush,hush@127.0.0.1:1?a,hush"
            + " --set pool.urls=u:hush@[::1]:9 --set prices.order=kraken --set prices.source.kraken.url=http://u:hush@127.0.0.1:1/hush";
    assertThat(terminal.run("config show" + settings).out())
        .contains("http://127.0.0.1:1/(secret)/v2", "(secret)@a_b")
        .doesNotContain("hush");
    assertThat(terminal.run("doctor" + settings).toString())
        .contains("cannot reach http://127.0.0.1:1/(secret)/v2")
        .doesNotContain("hush");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      store  | resets the caps | paths.data=HOME/damaged
      table  | paths.tables    | paths.tables=../pom.xml
      http   | http.listen     | http.listen=127.0.0.1:PORT
      node   | NOPE            | credits.top_up_from=env:NOPE --set credits.top_up_max_fct_per_day=1
      prices | XBT             | prices.order_for.XBT=goldapi
      """)
  void doctorFailsWhereMineWouldNotStart(String check, String cure, String setting)
      throws IOException {
    Files.writeString(
        Files.createDirectory(home.resolve("damaged")).resolve("devnet-10-journal.db"),
        "x".repeat(5000));
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
      String flags =
          " --table-bits 10 --set http.listen= --set "
              + setting.replace("HOME", home.toString()).replace("PORT", "" + taken.getLocalPort());
      Result mine = terminal.run("mine" + flags);
      assertThat(mine.status()).isEqualTo(2);
      assertThat(mine.err()).contains(cure);
      assertThat(failures("doctor --json" + flags)).containsExactly(check);
      assertThat(terminal.run("doctor" + flags).out()).contains(cure);
    }
  }

  @Test
  void doctorNoticesATableOfAnotherSizeThanTheNetworks() throws IOException {
    try (Devnet devnet =
        new Devnet(new Devnet.Plan(0, 1, Duration.ofMinutes(10), 1, 1), Terminal.TEN_BITS)) {
      terminal.use(devnet);
      for (int bits : List.of(10, 11)) {
        assertThat(terminal.run("table build --table-bits " + bits).status()).isZero();
        assertThat(failures("doctor --json --table-bits " + bits).contains("table size"))
            .isEqualTo(bits == 11);
      }
    }
  }

  @Test
  void everyCommandHasExamplesThatParse() {
    List<CommandLine> commands = new ArrayList<>(List.of(terminal.commands()));
    for (int i = 0; i < commands.size(); i++) {
      CommandLine command = commands.get(i);
      commands.addAll(command.getSubcommands().values());
      if (command.getSubcommands().isEmpty()) {
        assertThat(command.getUsageMessage()).as(command.getCommandName()).contains("Examples:");
      }
      Help.examples(command)
          .forEach(
              example ->
                  assertThat(terminal.commands().parseArgs(example.split(" ")).unmatched())
                      .isEmpty());
    }
  }

  @Test
  void theHelpListsEveryCommandOnceUnderAHeading() {
    String help = terminal.run("--help").out();
    assertThat(help)
        .containsSubsequence(
            "\nMining:\n  mine ",
            "\nSet-up:\n  doctor ",
            "\nReports:\n  block ",
            "\nWallet:\n  address ",
            "\nTools:\n  bench ");
    assertThat(
            help.substring(help.indexOf("Mining:"), help.indexOf("Examples:"))
                .lines()
                .filter(line -> line.matches(" {2}\\S.*")))
        .map(line -> line.strip().split(" ", 2)[0])
        .containsExactlyElementsOf(terminal.commands().getSubcommands().keySet());
  }

  @Test
  void hasAVersionAndACompletionScript() throws Exception {
    assertThat(terminal.run("--version").out()).matches("pegminer \\d+\\.\\d+\\.\\d+\n");
    String complete =
        "\nCOMP_WORDS=(pegminer config im); COMP_CWORD=2; COMP_LINE='pegminer config im'; _complete_pegminer; echo ${COMPREPLY[@]}";
    assertThat(Tools.run(terminal.run("completion").out() + complete, Tools.require("bash")))
        .isEqualTo("import\n");
  }

  private List<String> failures(String command) {
    Result result = terminal.run(command);
    assertThat(result.status()).isOne();
    List<JsonNode> failed =
        result
            .out()
            .lines()
            .map(JsonMapper.shared()::readTree)
            .filter(line -> line.get("status").asString().equals("fail"))
            .toList();
    assertThat(failed).allMatch(line -> line.get("cure").asString().length() > 10);
    return failed.stream().map(line -> line.get("check").asString()).toList();
  }

  private Map<String, String> shown(String command) {
    return terminal.run(command + " --json").lines().stream()
        .collect(
            Collectors.toMap(
                line -> line.get("key").asString(),
                line -> line.get("value").asString("") + " " + line.get("origin").asString()));
  }
}
