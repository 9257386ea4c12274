package pegminer.devnet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import okio.ByteString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.AckStatus;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.BlockStore;
import pegminer.grader.GradedBlock;
import pegminer.grader.Grader;
import pegminer.grader.ProofOfWork;
import pegminer.grader.QuickGrader;
import pegminer.grader.RawRecord;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class DevnetTest {
  private static final LxrHash HASH = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(12)));

  private final CreditKey payer = CreditKey.random();
  private volatile Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private Devnet devnet;
  private FactomdClient node;

  @BeforeEach
  void start() throws IOException {
    devnet = new Devnet(0, Duration.ofMinutes(10), HASH, () -> now);
    node = new FactomdClient(Endpoint.at(devnet.url().resolve("/v2")));
  }

  @AfterEach
  void stop() {
    devnet.close();
  }

  @Test
  void startsWithItsChainsSavedAndMiningOpen() throws IOException {
    for (Entry first : Devnet.NETWORK.firstEntries()) {
      assertThat(node.chainHead(first.chainId())).isPresent();
    }
    assertThat(node.clock().previousBlockSaved()).isTrue();
  }

  @Test
  void rivalsGiveEveryBlockWinnersOnDifferingPrices(@TempDir Path folder) throws IOException {
    passMinutes(40);
    try (BlockStore store = BlockStore.open(folder.resolve("blocks.db"))) {
      QuickGrader grader =
          new QuickGrader(node, Devnet.NETWORK, new Grader(new ProofOfWork(HASH)), store);
      for (int height = 2; height <= 5; height++) {
        GradedBlock block = grader.grade(height);
        assertThat(block.graded()).hasSize(30).filteredOn(p -> p.payout() > 0).hasSize(25);
        assertThat(block.graded()).map(p -> p.record().opr().prices()).doesNotHaveDuplicates();
      }
    }
  }

  @Test
  void pendingEntriesAreOutOfBlockOrderAndVanishAsTheirBlockEnds() throws IOException {
    Hash chain = Devnet.NETWORK.recordChain();
    List<Hash> lastListed = List.of();
    while (devnet.clock().height() == 2) {
      lastListed = node.pendingEntries(chain);
      playEvent();
    }
    assertThat(node.pendingEntries(chain)).isEmpty();
    playEvent();
    assertThat(devnet.recordsAt(2))
        .map(RawRecord::entryHash)
        .containsExactlyInAnyOrderElementsOf(lastListed)
        .hasSize(30)
        .isNotEqualTo(lastListed);
  }

  @Test
  void minutesEndOnTicksSoTheOneAfterALateOneIsShort() {
    now = now.plusSeconds(7);
    devnet.begin(new ActiveFault(Fault.LATE_MINUTE, 0));
    List<Long> ends = new ArrayList<>();
    while (ends.size() < 3) {
      if (playEvent()) {
        ends.add(now.getEpochSecond() % 3600);
      }
    }
    assertThat(ends).containsExactly(60L, 147L, 180L);
  }

  @Test
  void anUnrevealedCommitLapsesUnrefundedAfterAnHour() throws IOException {
    Entry early = entry("early");
    Entry late = entry("late");
    devnet.grant(payer.address(), 2);
    node.commit(Commit.ofEntry(early, payer, now));
    node.commit(Commit.ofEntry(late, payer, now));
    passMinutes(60);
    node.reveal(early);
    passMinutes(10);
    node.reveal(late);
    assertThat(node.status(early)).isEqualTo(AckStatus.SEALED);
    assertThat(node.status(late)).isEqualTo(AckStatus.UNKNOWN);
    assertThat(node.balance(payer.address())).isZero();
  }

  @Test
  void onlyTheNewestThousandUnpaidRevealsAreHeld() throws IOException {
    for (int i = 0; i <= 1000; i++) {
      node.reveal(entry("flood " + i));
    }
    devnet.grant(payer.address(), 2);
    node.commit(Commit.ofEntry(entry("flood 0"), payer, now));
    node.commit(Commit.ofEntry(entry("flood 1"), payer, now));
    assertThat(node.status(entry("flood 0"))).isEqualTo(AckStatus.UNKNOWN);
    assertThat(node.status(entry("flood 1"))).isEqualTo(AckStatus.ACCEPTED);
  }

  @Test
  void theFeedsAgreeAndAreLabelledSynthetic() throws Exception {
    HttpResponse<String> coinGecko =
        get("/api/v3/simple/price?ids=bitcoin,unheard-of&vs_currencies=usd");
    JsonNode coins = JsonMapper.shared().readTree(coinGecko.body());
    JsonNode rates = JsonMapper.shared().readTree(get("/v2/exchange-rates?currency=USD").body());
    assertThat(coins.propertyNames()).containsExactly("bitcoin");
    assertThat(coins.at("/bitcoin/usd").asDouble() * rates.at("/data/rates/BTC").asDouble())
        .isBetween(0.999999, 1.000001);
    assertThat(coinGecko.headers().firstValue("X-Pegminer-Devnet")).contains("synthetic data");
  }

  @Test
  void otherPathsAreNotFound() throws Exception {
    for (String path : List.of("/", "/v2/")) {
      assertThat(get(path))
          .returns(404, HttpResponse::statusCode)
          .returns("404 page not found\n", HttpResponse::body);
    }
  }

  private HttpResponse<String> get(String path) throws Exception {
    try (HttpClient http = HttpClient.newHttpClient()) {
      return http.send(
          HttpRequest.newBuilder(URI.create(devnet.url() + path)).build(),
          HttpResponse.BodyHandlers.ofString());
    }
  }

  private boolean playEvent() {
    now = Collections.max(List.of(now, devnet.nextEvent()));
    return devnet.playEvent();
  }

  private void passMinutes(int minutes) {
    for (int i = 0; i < minutes; i++) {
      now = now.plusSeconds(60);
      devnet.nextMinute();
    }
  }

  private static Entry entry(String content) {
    return new Entry(Devnet.NETWORK.recordChain(), List.of(), ByteString.encodeUtf8(content));
  }
}
