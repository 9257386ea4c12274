package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.app.Browser;
import pegminer.app.RealTime;
import pegminer.app.text.Version;
import pegminer.devnet.ActiveFault;
import pegminer.devnet.Devnet;
import pegminer.devnet.Fault;
import pegminer.factom.CreditKey;
import pegminer.miner.Tools;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One miner on a quick devnet, as its operator sees it. */
@Tag("acceptance")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RunningMinerTest {
  /** The elements that stick out of the window, or scroll sideways. */
  private static final String CUT_OFF =
      """
      [...document.querySelectorAll("body *:not(.uplot *)")]
        .filter((e) => e.getBoundingClientRect().right > innerWidth || (e.clientWidth && e.scrollWidth > e.clientWidth + 1))
        .map((e) => e.outerHTML.slice(0, 80))
      """;

  private Devnet devnet;
  private RealTime realTime;
  private Terminal.Running miner;
  private Path home;
  private URI page;

  @BeforeAll
  void mineABlock(@TempDir Path folder) throws Exception {
    home = folder;
    devnet = new Devnet(0, Duration.ofSeconds(3), Terminal.TEN_BITS, InstantSource.system());
    devnet.grant(CreditKey.parse(Terminal.SECRET).address(), 10_000);
    realTime = new RealTime(devnet);
    Terminal terminal = new Terminal(home);
    terminal.use(devnet);
    terminal.useKeys();
    terminal.environment.put("PEGMINER_LEDGER_WITH_MINING", "true");
    miner = terminal.start("mine --config " + edit("miner.threads = 1"));
    assertThat(miner.await("config .*")).endsWith(".toml");
    page = URI.create(miner.await("page .*").substring("page".length()).strip());
    assertThat(miner.await(".*  block \\d+: won 3 of 3.*"))
        .matches("\\d{4}-\\d\\d-\\d\\d [\\d:]{8}  block .*\\(places \\d.*");
  }

  @AfterAll
  void stop() {
    miner.close();
    realTime.close();
    devnet.close();
  }

  @Test
  void promtoolFindsNothingInTheMetrics() throws Exception {
    assertThat(Tools.run(get("/metrics").body(), Tools.require("promtool"), "check", "metrics"))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"../ops/grafana.json", "../ops/alerts.yml", "../docs/monitoring.md"})
  void everyMetricThatIsNamedExists(String file) throws Exception {
    String scrape = get("/metrics").body();
    assertThat(
            Pattern.compile("\\b(pegminer|jvm|process)_[a-z_]+\\b")
                .matcher(Files.readString(Path.of(file)))
                .results()
                .map(MatchResult::group))
        .hasSizeGreaterThan(8)
        // A miner that wins has no lost blocks to show; the test of one that loses finds them.
        .filteredOn(name -> !name.matches("pegminer_((farm|pool|staking)_.*|price_lost_blocks)"))
        .allSatisfy(name -> assertThat(scrape).containsPattern("(?m)^" + name + "[{ ]"));
  }

  @Test
  void theApiAndTheHealthCheckAnswer() throws Exception {
    assertThat(get("/healthz").statusCode()).isEqualTo(200);
    assertThat(
            send(HttpRequest.newBuilder(page.resolve("/v1"))
                    .POST(HttpRequest.BodyPublishers.ofString("{\"method\":\"winning-opr\"}")))
                .body())
        .contains(Terminal.PAYOUT);
    assertThat(get("/v1").statusCode()).isEqualTo(405);
  }

  @Test
  void aBrowserDrawsEveryPanel() throws Exception {
    assertThat(Browser.render(page, home))
        .contains(
            "pegminer on testnet",
            "All is well.",
            Terminal.PAYOUT,
            Version.NUMBER,
            "submitted 3 records",
            "<canvas",
            " PEG<",
            ">rival",
            ">XAU<",
            ">coinbase<")
        .doesNotContainPattern(
            "id=\"(clock|money|hashrate|blocks|prices|nodes|winners|events|about)\"[^>]* hidden")
        .doesNotContainPattern("(src|href)=\"(https?:)?//");
  }

  @ParameterizedTest
  @ValueSource(ints = {390, 1200})
  void blocksRecordsMinersAndAssetsCanBeClickedAndSharedAndNothingIsCutOff(int width)
      throws Exception {
    try (Browser browser = new Browser(home)) {
      browser.open(page, width);
      browser.await("document.querySelector('#blocks a')");
      assertThat(browser.evaluate(CUT_OFF)).hasToString("[]");
      assertThat(follow(browser, "#blocks a", "Block")).contains("(ours)", "rival", "360 PEG");
      assertThat(follow(browser, "#page td a", "Record")).contains("it won", "XAU");
      assertThat(follow(browser, "#page td a", "PEG in US dollars")).contains("0.002", "consensus");
      assertThat(browser.evaluate("document.querySelectorAll('#page canvas').length").asInt())
          .isOne();
      assertThat(follow(browser, "#about a", "Miner " + Terminal.PAYOUT))
          .contains("won", "360 PEG");

      browser.open(URI.create(browser.evaluate("location.href").asString()), width);
      awaitTitle(browser, "Miner " + Terminal.PAYOUT);
      browser.open(page.resolve("#/block/999999"), width);
      awaitTitle(browser, "Not found");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "block/-1",
        "block/99999999999",
        "block/",
        "record/zz",
        "record/00",
        "asset/%3Cb%3E",
        "miner/",
        "nothing/1"
      })
  void theExplorerFindsNothingForNonsense(String path) throws Exception {
    assertThat(get("/explorer/" + path).statusCode()).isEqualTo(404);
  }

  @Test
  void theNetworksHashrateIsNotBelowOurs() throws Exception {
    JsonNode status = JsonMapper.shared().readTree(get("/status.json").body());
    assertThat(status.get("network_hashrate").asDouble())
        .isGreaterThan(0.5 * status.at("/hashrate/60s").asDouble())
        .isGreaterThan(1000);
  }

  @Test
  @Order(Order.DEFAULT + 1)
  void theSettingsPauseAndResumeIt() throws Exception {
    edit("miner.threads = 1\nminer.paused = true");
    while (!get("/metrics").body().contains("pegminer_paused 1")) {
      Thread.sleep(100);
    }
    int from = devnet.clock().height() + 1;
    while (devnet.clock().savedHeight() < from + 2) {
      Thread.sleep(100);
    }
    assertThat(
            IntStream.rangeClosed(from, from + 2).mapToObj(devnet::commitsAt).flatMap(List::stream))
        .noneMatch(commit -> commit.payer().equals(CreditKey.parse(Terminal.SECRET).address()));
    assertThat(get("/healthz").statusCode()).isEqualTo(200);
    assertThat(get("/status.json").body()).contains("mining is paused");
    miner.lines().clear();
    edit("miner.threads = 1");
    miner.await(".*  block \\d+: won 3 of 3.*");
  }

  @Test
  @Order(Order.DEFAULT + 1)
  void editsApplyFromTheNextBlockAndABadOneChangesNothing() throws Exception {
    edit("[miner]\nthreads = 2\nrecords_per_block = 2");
    miner.await(".*  block \\d+: won \\d of 2 records.*");
    assertThat(get("/metrics").body()).contains("pegminer_thread_hashrate{thread=\"1\"}");
    edit("[miner]\nthreads = 0\nrecords_per_block = 5");
    miner.lines().clear();
    for (int block = 0; block < 3; block++) {
      assertThat(miner.await(".*  block .*")).containsPattern("of [012] record");
    }
    edit("miner.dry_run = true\nprices.fixed.XAU = 1");
    miner.await(".*  block \\d+: dry run.*");
    assertThat(get("/status.json").body()).contains("\"asset\":\"XAU\",\"source\":\"fixed\"");
  }

  @Test
  @Order(Order.DEFAULT + 2)
  void aWrongFixedPriceIsNamedAndPaidLessForUntilItIsCorrected() throws Exception {
    edit("miner.threads = 1\nprices.fixed.XAU = 1");
    assertThat(miner.await(".*  block \\d+: won 0 of 1 record.*"))
        .containsPattern("1 lost: XAU 99.9\\d% low");
    assertThat(get("/metrics").body())
        .containsPattern(
            "pegminer_price_lost_blocks\\{asset=\"XAU\",setting=\"prices.fixed.XAU\",source=\"fixed\"} [3-9]");
    assertThat(Browser.render(page, home))
        .contains("badge bad", "lost on price", "low from fixed (correct prices.fixed.XAU)");
    edit("miner.threads = 1");
    miner.await(".*  block \\d+: won 3 of 3.*");
    assertThat(get("/metrics").body()).doesNotContain("pegminer_price_lost_blocks{");
  }

  @Test
  @Order(Order.DEFAULT + 2)
  void lowCreditsAreAtTheTopOfThePage() throws Exception {
    edit("miner.threads = 1\ncredits.warn_blocks = 100000");
    while (!get("/status.json").body().contains("pegminer credits buy")) {
      Thread.sleep(100);
    }
    assertThat(Browser.render(page, home))
        .containsPattern("id=\"verdict\".*entry credits are low")
        .doesNotContain("All is well");
  }

  @Test
  @Order(Order.DEFAULT + 2)
  void aNodeThatStallsIsAProblemOnlyUntilItRecovers() throws Exception {
    edit("miner.threads = 1");
    devnet.begin(new ActiveFault(Fault.STALL, 0));
    while (!get("/metrics").body().contains("pegminer_problems{kind=\"no_node\"} 1")) {
      Thread.sleep(100);
    }
    assertThat(get("/status.json").body()).contains("has stalled in minute");

    devnet.end(new ActiveFault(Fault.STALL, 0));
    miner.lines().clear();
    miner.await(".*  block \\d+: won.*");
    assertThat(JsonMapper.shared().readTree(get("/status.json").body()).get("problems").toString())
        .doesNotContain("stalled");
  }

  @Test
  @Order(Order.DEFAULT + 3)
  void theHealthCheckFailsWhileMiningHasStalled() throws Exception {
    devnet.begin(new ActiveFault(Fault.DOWN, 0));
    assertThat(awaitHealth(503)).startsWith("stalled: ");
    assertThat(Browser.render(page, home))
        .contains("cannot reach", "start factomd")
        .doesNotContain("All is well");
    devnet.end(new ActiveFault(Fault.DOWN, 0));
    assertThat(awaitHealth(200)).isEqualTo("ok\n");
  }

  private String awaitHealth(int status) throws Exception {
    HttpResponse<String> health = get("/healthz");
    while (health.statusCode() != status) {
      Thread.sleep(100);
      health = get("/healthz");
    }
    return health.body();
  }

  private static String follow(Browser browser, String link, String title)
      throws InterruptedException {
    browser.click(link);
    awaitTitle(browser, title);
    assertThat(browser.evaluate(CUT_OFF)).as(title).hasToString("[]");
    return browser.evaluate("document.querySelector('#page').innerText").asString();
  }

  private static void awaitTitle(Browser browser, String title) throws InterruptedException {
    browser.await("document.querySelector('#page h2')?.textContent.startsWith('" + title + "')");
  }

  private Path edit(String toml) throws IOException {
    return Files.move(
        Files.writeString(home.resolve("next.toml"), toml),
        home.resolve("config.toml"),
        StandardCopyOption.ATOMIC_MOVE);
  }

  private HttpResponse<String> get(String path) throws Exception {
    return send(HttpRequest.newBuilder(page.resolve(path)));
  }

  private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    try (HttpClient http = HttpClient.newHttpClient()) {
      return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
  }
}
