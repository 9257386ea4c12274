package pegminer.miner.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import okio.ByteString;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.devnet.ActiveFault;
import pegminer.devnet.Devnet;
import pegminer.devnet.Fault;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.grader.Network;
import pegminer.grader.Opr;
import pegminer.grader.OprVersion;
import pegminer.grader.PriceRecord;
import pegminer.grader.Prices;
import pegminer.miner.search.Find;
import pegminer.miner.search.Job;

@Tag("integration")
class NodesTest extends RoundScenario {
  @BeforeEach
  void fund() {
    miner.fund(100);
  }

  @ParameterizedTest
  @CsvSource({
    "DOWN, UNREACHABLE",
    "FREEZE, (STALLED|BEHIND)",
    "BEHIND, BEHIND",
    "LOADING, BEHIND",
    "CORRUPT, FAULTY",
    "LAG, FAULTY",
    "LOST_REPLY, FAULTY"
  })
  void aFaultyFirstNodeCostsNoRecordAndIsReturnedTo(Fault fault, String kind) throws IOException {
    miner.urls = miner.testnet.devnet.urls();
    miner.runTo(3, 4);
    miner.testnet.devnet.begin(new ActiveFault(fault, 0));
    miner.runTo(6, 4);
    assertThat(miner.nodeEvents)
        .anyMatch(event -> event.matches("1 " + kind + " .*"))
        .contains("using 2");
    miner.testnet.devnet.end(new ActiveFault(fault, 0));
    miner.runTo(7, 6);
    assertThat(miner.nodeEvents).last().isEqualTo("using 1");
    assertThat(miner.results).map(BlockResult::landed).containsExactly(3L, 3L, 3L, 3L, 3L);
    assertThat(miner.credits()).isEqualTo(85);
  }

  @Test
  void aNodeThatAnswersRevealsAndAcceptsNoneIsSetAside() throws IOException {
    miner.urls = List.of(miner.link.url(), miner.testnet.devnet.urls().getLast());
    miner.link.swallowsReveal = () -> true;
    miner.runTo(4, 1);
    assertThat(miner.results).map(BlockResult::landed).containsExactly(3L, 3L);
    assertThat(miner.nodeEvents).anyMatch(event -> event.contains("does not accept them"));
  }

  @Test
  void aDeadSpareIsNotAskedWhileAPaymentIsInFlight() throws IOException {
    FlakyLink spare = new FlakyLink(miner.testnet.devnet.url(), miner.testnet::now);
    List<String> calls = new CopyOnWriteArrayList<>();
    spare.losesRequest = _ -> calls.add("spare");
    miner.link.losesReply =
        request ->
            request.matches(".*(commit|reveal)-entry.*")
                && calls.add("write")
                && Collections.frequency(calls, "write") == 1;
    miner.urls = List.of(miner.link.url(), spare.url());
    miner.runTo(3, 1);
    spare.stop();
    assertThat(calls.subList(calls.indexOf("write"), calls.size()))
        .startsWith("write", "write", "write");
    assertThat(miner.heightsWon()).containsExactly(2);
  }

  @Test
  void anOutageIsReportedOnceAskedAboutLessAndLessAndOutlasted() throws IOException {
    miner.runTo(2, 2);
    AtomicInteger requests = new AtomicInteger();
    miner.link.losesRequest = _ -> requests.incrementAndGet() > 0;
    miner.runTo(2, 4);
    miner.link.losesRequest = _ -> false;
    miner.runTo(3, 1);
    assertThat(requests).hasValueBetween(15, 30);
    assertThat(miner.nodeEvents).singleElement().asString().startsWith("1 UNREACHABLE");
    assertThat(miner.heightsWon()).containsExactly(2);
  }

  @Test
  void aNodeOnAnotherNetworkIsNeverUsedEvenWhileOursIsDown() throws IOException {
    SteppedNetwork other = new SteppedNetwork(7, 0);
    other.devnet.grant(miner.payer.address(), 100);
    miner.testnet.everyMinute = () -> other.advanceTo(miner.testnet.now());
    miner.urls = List.of(miner.link.url(), other.devnet.url());
    miner.runTo(2, 5);
    miner.link.losesRequest = _ -> true;
    miner.runTo(3, 3);
    miner.start();
    miner.runTo(4, 3);
    other.devnet.close();
    assertThat(miner.nodeEvents)
        .anyMatch(event -> event.startsWith("2 FOREIGN"))
        .doesNotContain("using 2", "reset");
    assertThat(miner.nonceSearch.jobs).hasSize(1);
    assertThat(miner.results).isEmpty();
  }

  @Test
  void waitsForANodeThatIsBehindAndShowsBothHeights() throws IOException {
    miner.link.rewrite = (_, body) -> body.replace("\"leaderheight\":1,", "\"leaderheight\":1001,");
    miner.runTo(2, 9);
    assertThat(miner.nodeEvents).singleElement().asString().contains("saved block 1 ", "1001");
    assertThat(miner.nonceSearch.jobs).isEmpty();
  }

  /**
   * As factomd 6.16 answers while it reads its database: old heights, and its entries far ahead.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aNodeThatIsStillLoadingIsNeitherPaidNorTakenForAReset(int loaded) throws IOException {
    miner.runTo(5, 7);
    long before = miner.credits();
    miner.link.rewrite =
        (_, body) ->
            body.replaceAll("\"(leader|directoryblock)height\":\\d+", "\"$1height\":" + loaded);
    miner.runTo(5, 9);
    assertThat(miner.credits()).isEqualTo(before);
    miner.link.rewrite = (_, body) -> body;
    miner.runTo(6, 1);
    assertThat(miner.nodeEvents).singleElement().asString().contains("still loading");
    assertThat(miner.heightsWon()).containsExactly(2, 3, 4, 5);
  }

  @Test
  void aNodeWhoseEntriesTrailIsNotPaid() throws IOException {
    replaceNetwork(new SteppedNetwork(2, 20));
    miner.fund(10);
    miner.link.rewrite = (_, body) -> body.replaceAll("\"entryheight\":\\d+", "\"entryheight\":3");
    miner.runTo(23, 1);
    assertThat(miner.nodeEvents).singleElement().asString().contains("entries up to 3");
    assertThat(miner.credits()).isEqualTo(10);
  }

  @Test
  void waitsForAMissingEntryAndSaysWhy() throws IOException {
    miner.runTo(2, 9);
    miner.testnet.devnet.begin(new ActiveFault(Fault.LAG, 0));
    miner.runTo(3, 3);
    assertThat(miner.results).isEmpty();
    assertThat(miner.waits)
        .isNotEmpty()
        .allMatch(reason -> reason.startsWith("block 2 cannot be graded until"));
    miner.testnet.devnet.end(new ActiveFault(Fault.LAG, 0));
    miner.runTo(4, 1);
    assertThat(miner.heightsWon()).containsExactly(2, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "{}", "[]", "7"})
  void aResultOfTheWrongShapeIsOutlasted(String result) throws IOException {
    for (String field :
        List.of("entryhash", "chainhead", "rawdata", "\"data\"", "balance", "minute")) {
      miner.link.rewrite =
          (path, body) ->
              path.equals("/v2") && body.contains(field) ? "{\"result\":" + result + "}" : body;
      miner.start();
      miner.runFor(Duration.ofMinutes(4));
    }
    miner.link.rewrite = (_, body) -> body;
    miner.runTo(6, 1);
    assertThat(miner.heightsWon()).endsWith(5);
  }

  @Test
  void aResetIsNoticedAndItsLostBlockIsNeitherReportedNorCounted() throws IOException {
    miner.blocks = 1;
    miner.runTo(2, 9);
    replaceNetwork(new SteppedNetwork(9, 0));
    miner.fund(100);
    miner.runTo(4, 1);
    assertThat(miner.warnings).singleElement().asString().startsWith("block 2 is no longer");
    assertThat(miner.nodeEvents).contains("reset");
    assertThat(miner.heightsWon()).containsExactly(3);
  }

  @Test
  void namesTheCureOnANetworkWithoutOurRulesOrChain() throws IOException {
    miner.network = Network.MAINNET;
    miner.read();
    miner.network = Network.MAINNET.withAllActivated();
    miner.start();
    miner.read();
    assertThat(miner.nodeEvents)
        .satisfiesExactly(
            first -> assertThat(first).contains("network.activate_all"),
            second -> assertThat(second).contains("no record chain"));
    assertThat(miner.nonceSearch.jobs).isEmpty();
  }

  @Test
  void aMajorityThatNamesOtherWinnersIsRaisedAndDoesNotMisleadUs() throws IOException {
    miner.runTo(3, 2);
    Opr dissent =
        new Opr(
            MinerUnderTest.PAYOUT.toString(),
            "x",
            3,
            Collections.nCopies(25, "ab".repeat(8)),
            Prices.of(Collections.nCopies(62, BigDecimal.ONE)));
    ByteString content = dissent.encode(OprVersion.V5);
    FakeNonceSearch strong = new FakeNonceSearch(miner.testnet::now);
    strong.noncesPerJob = 7 * miner.nonceSearch.noncesPerJob;
    strong.start(new Job(Hash.sha256(content), Difficulty.ZERO, 30, Instant.MAX));
    for (Find find : strong.stop().best()) {
      miner.publish(
          new Entry(
              Devnet.NETWORK.recordChain(),
              PriceRecord.extIds(find.nonce(), find.difficulty(), OprVersion.V5),
              content));
    }
    miner.runTo(5, 1);
    assertThat(miner.warnings).containsExactly("disputed 3", "resynced 3");
    assertThat(miner.heightsWon()).containsExactly(2, 3, 4);
  }
}
