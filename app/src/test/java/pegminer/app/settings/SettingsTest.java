package pegminer.app.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.console.input.Secret;
import pegminer.console.input.UsageException;
import pegminer.devnet.Fault;
import pegminer.devnet.RivalTiming;
import pegminer.polling.Preferences;

class SettingsTest {
  private static final String SECRET = "Es4CWrxFnywwQdufSRnhS12xBFi34AojnLzrBqkncmq8vnvLTm3A";

  @TempDir Path home;
  private final Map<String, String> environment = new HashMap<>();

  @Test
  void aFlagBeatsTheEnvironmentWhichBeatsTheFile() throws IOException {
    String file = "[miner]\nid = 'file'\ncutoff = 1\nrecords_per_block = 1";
    environment.put("PEGMINER_MINER_ID", "environment");
    environment.put("PEGMINER_MINER_CUTOFF", "2");
    assertThat(load(file, "miner.id=flag").miner)
        .extracting("id", "cutoff", "recordsPerBlock", "threads")
        .containsExactly("flag", 2, 1, 8);
  }

  @ParameterizedTest
  @CsvSource({
    "2GiB, 2147483648",
    "2g, 2147483648",
    "2Gi, 2147483648",
    "1.5 GB, 1500000000",
    "512 MiB, 536870912",
    "0MiB, 0",
    "AUTO,"
  })
  void aMemorySizeIsReadAsPeopleWriteIt(String text, Long bytes) {
    assertThat(Parsers.memorySize(text)).isEqualTo(Optional.ofNullable(bytes));
  }

  @Test
  void everyFaultOfTheDevnetCanBeNamed() throws IOException {
    assertThat(load("", "devnet.faults=" + List.of(Fault.values())).devnet.faults)
        .hasSameSizeAs(Fault.values());
  }

  @ParameterizedTest
  @EnumSource
  void everyTimingOfTheDevnetsRivalsCanBeNamed(RivalTiming timing) throws IOException {
    assertThat(load("", "devnet.rivals=" + timing).devnet.rivals).isEqualTo(timing);
  }

  @Test
  void theTableIsSmallOnlyOnTheDevnet() throws IOException {
    assertThat(load("").network.tableBits).isEqualTo(24);
    assertThat(load("network.name = 'TestNet'").network.tableBits).isEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource({"3, 3", "50%, 4", "'\"100%\"', 8", "1%, 1"})
  void threadsAreACountOrAShare(String text, int threads) throws IOException {
    assertThat(load("", "miner.threads=" + text).miner.threads).isEqualTo(threads);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"[\"http://a:1/v2\", \"http://b:2/v2\"]", "http://a:1,http://b:2/v2/", "a:1, b:2"})
  void aListInAFlagMayBeTomlOrBare(String urls) throws IOException {
    assertThat(load("", "factomd.urls=" + urls).factomd.urls)
        .containsExactly(URI.create("http://a:1/v2"), URI.create("http://b:2/v2"));
  }

  @Test
  void fixedPricesAreExactAndSourcesMayBeNone() throws IOException {
    environment.put("PEGMINER_PRICES_FIXED_FCT", "1.5");
    Preferences prices =
        load("[prices]\norder = []\nfixed.PEG = 12345678901.00000001\nfixed.xau = 2_000")
            .prices
            .preferences();
    assertThat(prices.order()).isEmpty();
    assertThat(new TreeMap<>(prices.fixed()))
        .hasToString("{FCT=1.5, PEG=12345678901.00000001, XAU=2000}");
  }

  @Test
  void aSourceHasTheUpstreamOfTheOneThatItNames() throws IOException {
    Map<String, String> upstreams =
        load(
                "",
                "prices.source.coincap.upstream=AlternativeMe",
                "prices.source.kraken.upstream=coinbase",
                "prices.source.coinbase.upstream=kraken")
            .prices
            .preferences()
            .upstreams();
    assertThat(upstreams)
        .containsEntry("coincap", "coinmarketcap")
        .containsEntry("exchangeratesapi", "apilayer")
        .containsEntry("kraken", upstreams.get("coinbase"))
        .containsEntry("coingecko", "coingecko");
  }

  @Test
  void secretsComeFromTheEnvironmentOrAFileAndNeverPrint() throws IOException {
    environment.put("EC_KEY", SECRET);
    Files.writeString(home.resolve("key"), SECRET + "\r\n");
    for (String written : new String[] {SECRET, "env:EC_KEY", "ENV:EC_KEY", "File:~/key"}) {
      Settings settings = load("", "credits.key=" + written);
      assertThat(settings.credits.key.orElseThrow().reveal()).isEqualTo(SECRET);
      assertThat(settings.credits.key.toString()).doesNotContain(SECRET);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsWhatWindowsSaves(String encoding) throws IOException {
    for (String mark : new String[] {"", "\uFEFF"}) {
      assertThat(
              load((mark + "[miner]\r\nid = \"rig1\"\r\n").getBytes(Charset.forName(encoding)))
                  .miner
                  .id)
          .isEqualTo("rig1");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          miner.thread = 2            | did you mean miner.threads?
          threads = 2                 | did you mean miner.threads?
          miner.threads = 0           | a count from 1 to 1024
          miner.threads = [1]         | one value, not a list
          miner.id = "rig-1"          | letters, digits or commas
          miner.records_per_block=1.5 | whole number
          network.name = "moon"       | devnet, mainnet, testnet
          network.table_bits = 35     | from 8 to 34
          factomd.urls = []           | line 1, is empty
          factomd.urls = ["ftp://a"]  | http:// or https://
          factomd.password = "x"      | set factomd.user
          prices.order = ["oracle"]   | must be one of
          prices.fixed.PEG = 0        | from 0.00000001
          prices.fixed.PEG = nan      | from 0.00000001
          prices.fixed.PEG = "0,002"  | decimal point
          prices.source.coingeko.url = "http://a" | did you mean prices.source.coingecko.url?
          prices.source.mine.pointers.XAU = "/a"  | has no url
          prices.source.mine.pointers.XAU = "a.b" | JSON pointer
          prices.order_for.XAU = "mine"           | must be one of
          farm.nats = "192.168.1"     | a URL such as
          http.listen = "8099"        | host:port
          miner.id = rig1             | not valid TOML at line 1
          miner.id = rig1             | (miner.id): text needs quotes
          miner.id = “rig1”           | the quotes are curly
          prices.fixed.PEG = 0,002    | the number has a comma
          paths.data = "data\\new"     | Windows path
          paths.data = "data\\old"     | Windows path
          http.listen = "0.0.0.0:1"   | set http.token
          http.listen = "rig1:1"      | set http.token
          http.hosts = ["rig1:80"]    | without a port
          prices.fixed.PEG = .002     | each side of the point
          prices.order = [kraken]     | text needs quotes
          credits.top_up_from = "k"   | file:PATH
          """)
  void aWrongSettingNamesItsCure(String line, String cure) {
    assertThatThrownBy(() -> load(line))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(cure);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "miner.payout_address = '%s'",
        "miner.id = '%s'",
        "credits.key = %s",
        "credits.key = '%s"
      })
  void aMisplacedSecretIsRefusedAndNotRepeated(String line) {
    assertThatThrownBy(() -> load(line.replace("%s", SECRET)))
        .isInstanceOf(UsageException.class)
        .hasMessageNotContaining(SECRET.substring(0, 8));
  }

  @Test
  void everyProblemIsListedWithItsKeyAndLine() {
    assertThatThrownBy(
            () ->
                load(
                    "[miner]\nthreads = 0\nid = rig\ncutof = 1\n[prices]\nfixed = { PEG = -1 }",
                    "network.name=moon"))
        .isInstanceOfSatisfying(
            UsageException.class,
            e ->
                assertThat(e.problems())
                    .satisfiesExactlyInAnyOrder(
                        p -> assertThat(p).containsPattern("^miner.threads in .*, line 2, must"),
                        p -> assertThat(p).contains("line 3 (miner.id)"),
                        p -> assertThat(p).contains("line 4", "did you mean miner.cutoff?"),
                        p -> assertThat(p).contains("prices.fixed.PEG", "line 6"),
                        p -> assertThat(p).startsWith("network.name from --set")));
  }

  @Test
  void anInlineTableThatIsNeverClosedIsRefused() {
    assertThatThrownBy(() -> load("farm = { user = 'a' , na#me = 'x' }\n[pool]\n'user' 'u'\n"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("not valid TOML");
  }

  @Test
  void aFileThatIsNotInTheCurrentFolderIsLookedForBesideTheConfigFile() throws IOException {
    Settings settings =
        load(
            "credits.key = 'file:ec.key'\nfactomd.tls_cert = 'node.pem'\npool.tls_cert = 'pom.xml'");
    Secret key = settings.credits.key.orElseThrow();
    assertThatThrownBy(key::reveal)
        .hasMessageContaining(Path.of("ec.key").toAbsolutePath() + " or " + home.resolve("ec.key"));

    for (String name : List.of("ec.key", "node.pem", "pom.xml")) {
      Files.writeString(home.resolve(name), SECRET);
    }
    assertThat(key.reveal()).isEqualTo(SECRET);
    assertThat(settings.factomd.certificate.orElseThrow().path())
        .isEqualTo(home.resolve("node.pem"));
    assertThat(settings.pool.certificate.orElseThrow().path()).isEqualTo(Path.of("pom.xml"));
  }

  @Test
  void aKeySetTwiceIsBlamedAndNotTheNextOne() {
    assertThatThrownBy(
            () -> load("[miner]\nthreads = 1\nthreads = 2\n\n# note\ncutoff = 1\n[http]\n"))
        .hasMessageContaining("line 3 (miner.threads): this is set twice")
        .hasMessageNotContaining("cutoff");
  }

  @Test
  void aFileTypedByHandReadsAsACleanOneDoes() throws IOException {
    String clean =
        "[network]\nname = 'testnet'\nactivate_all = true\n[paths]\ndata = 'C:\\Users\\new'\ntables = 'D:\\t\\'\n[factomd]\nurls = ['http://localhost:1/v2']";
    String typed =
        "# café\r\n [ Network ] \r\nName\u00a0= \" TestNet \"\r\nActivate_All = True\r\n[PATHS]\r\ndata = \"C:\\Users\\new\"\r\ntables = \"D:\\t\\\"\r\n[factomd]\r\nurls = \"localhost:1\"";
    assertThat(load(typed.getBytes(Charset.forName("windows-1252"))))
        .usingRecursiveComparison()
        .ignoringFieldsOfTypes(Layers.class)
        .isEqualTo(load(clean));
    assertThatThrownBy(() -> load("paths.data = 'café'".getBytes(Charset.forName("windows-1252"))))
        .hasMessageContainingAll("paths.data", "line 1", "code page");
  }

  @ParameterizedTest
  @MethodSource
  void aStringIsReadAsTomlSays(String written, String meant) throws IOException {
    assertThat(load("farm.user = " + written + " # \"C:\\ True").farm.user).contains(meant);
  }

  static Stream<Arguments> aStringIsReadAsTomlSays() {
    return Stream.of(
        Arguments.of("\"\"\"a#b\\\n  c # d\\\n  \"\"\"", "a#bc # d"),
        Arguments.of("\"\"\"\r\nTrue \"1.50\" \\\r\n FALSE\"\"\"", "True \"1.50\" FALSE"),
        Arguments.of("'''\n[x]\n# \"C:\\y\"'''", "[x]\n# \"C:\\y\""),
        Arguments.of("\"\"\"C:\\Users\\new\"\"\"", "C:\\Users\\new"),
        Arguments.of("123456789012345678901234", "123456789012345678901234"));
  }

  @Test
  void aMistypedVariableGetsAGuessAndOneThatASettingNamesDoesNot() {
    Layers layers =
        new Layers(
            Optional.empty(),
            Map.of(
                "PEGMINER_MINER_THREAD",
                "1",
                "PEGMINER_CREDITS_KEY",
                "env:PEGMINER_EC",
                "PEGMINER_EC",
                SECRET));
    new Settings(layers, home, 1);
    assertThat(layers.unknownVariables())
        .singleElement()
        .asString()
        .endsWith("did you mean PEGMINER_MINER_THREADS?");
  }

  @Test
  void everyLineOfTheSampleIsASettingAndTheSampleChangesNothing() throws IOException {
    String sample = Files.readString(Path.of("../config.toml"));
    assertThat(load(sample))
        .usingRecursiveComparison()
        .ignoringFieldsOfTypes(Layers.class)
        .isEqualTo(load(""));
    String uncommented =
        sample
            .replaceAll("(?m)^# (\\w+ = )", "$1")
            .replace("FA...", "FA2jK2HcLnRdS94dEcU27rF3meoJfpUcZPSinpb7AwQvPRY6RL1Q");
    assertThat(load(uncommented).prices.preferences().fixed()).containsOnlyKeys("PEG", "FCT");
  }

  private Settings load(String toml, String... assignments) throws IOException {
    return load(toml.getBytes(UTF_8), assignments);
  }

  private Settings load(byte[] file, String... assignments) throws IOException {
    Layers layers =
        new Layers(Optional.of(Files.write(home.resolve("config.toml"), file)), environment);
    for (String assignment : assignments) {
      layers.set(assignment);
    }
    layers.setPublishesId();
    return new Settings(layers, home, 8);
  }
}
