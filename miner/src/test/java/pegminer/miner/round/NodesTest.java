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

class NodesTest extends RoundScenario {
  @BeforeEach
  void fund() {
    rig.fund(100);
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
    rig.urls = rig.world.devnet.urls();
    rig.runTo(3, 4);
    rig.world.devnet.begin(new ActiveFault(fault, 0));
    rig.runTo(6, 4);
    assertThat(rig.nodeEvents)
        .anyMatch(event -> event.matches("1 " + kind + " .*"))
        .contains("using 2");
    rig.world.devnet.end(new ActiveFault(fault, 0));
    rig.runTo(7, 6);
    assertThat(rig.nodeEvents).last().isEqualTo("using 1");
    assertThat(rig.results).map(BlockResult::landed).containsExactly(3L, 3L, 3L, 3L, 3L);
    assertThat(rig.credits()).isEqualTo(85);
  }

  @Test
  void aNodeThatAnswersRevealsAndAcceptsNoneIsSetAside() throws IOException {
    rig.urls = List.of(rig.link.url(), rig.world.devnet.urls().getLast());
    rig.link.swallowsReveal = () -> true;
    rig.runTo(4, 1);
    assertThat(rig.results).map(BlockResult::landed).containsExactly(3L, 3L);
    assertThat(rig.nodeEvents).anyMatch(event -> event.contains("does not accept them"));
  }

  @Test
  void aDeadSpareIsNotAskedWhileAPaymentIsInFlight() throws IOException {
    FlakyLink spare = new FlakyLink(rig.world.devnet.url());
    List<String> calls = new CopyOnWriteArrayList<>();
    spare.losesRequest = _ -> calls.add("spare");
    rig.link.losesReply =
        request ->
            request.matches(".*(commit|reveal)-entry.*")
                && calls.add("write")
                && Collections.frequency(calls, "write") == 1;
    rig.urls = List.of(rig.link.url(), spare.url());
    rig.runTo(3, 1);
    spare.stop();
    assertThat(calls.subList(calls.indexOf("write"), calls.size()))
        .startsWith("write", "write", "write");
    assertThat(rig.heightsWon()).containsExactly(2);
  }

  @Test
  void anOutageIsReportedOnceAskedAboutLessAndLessAndOutlasted() throws IOException {
    rig.runTo(2, 2);
    AtomicInteger requests = new AtomicInteger();
    rig.link.losesRequest = _ -> requests.incrementAndGet() > 0;
    rig.runTo(2, 4);
    rig.link.losesRequest = _ -> false;
    rig.runTo(3, 1);
    assertThat(requests).hasValueBetween(15, 30);
    assertThat(rig.nodeEvents).singleElement().asString().startsWith("1 UNREACHABLE");
    assertThat(rig.heightsWon()).containsExactly(2);
  }

  @Test
  void aNodeOnAnotherNetworkIsNeverUsedEvenWhileOursIsDown() throws IOException {
    SteppedNetwork other = new SteppedNetwork(7, 0);
    other.devnet.grant(rig.payer.address(), 100);
    rig.world.everyMinute = () -> other.advanceTo(rig.world.now());
    rig.urls = List.of(rig.link.url(), other.devnet.url());
    rig.runTo(2, 5);
    rig.link.losesRequest = _ -> true;
    rig.runTo(3, 3);
    rig.start();
    rig.runTo(4, 3);
    other.devnet.close();
    assertThat(rig.nodeEvents)
        .anyMatch(event -> event.startsWith("2 FOREIGN"))
        .doesNotContain("using 2", "reset");
    assertThat(rig.nonceSearch.jobs).hasSize(1);
    assertThat(rig.results).isEmpty();
  }

  @Test
  void waitsForANodeThatIsBehindAndShowsBothHeights() throws IOException {
    rig.link.rewrite = (_, body) -> body.replace("\"leaderheight\":1,", "\"leaderheight\":1001,");
    rig.runTo(2, 9);
    assertThat(rig.nodeEvents).singleElement().asString().contains("saved block 1 ", "1001");
    assertThat(rig.nonceSearch.jobs).isEmpty();
  }

  /**
   * As factomd 6.16 answers while it reads its database: old heights, and its entries far ahead.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aNodeThatIsStillLoadingIsNeitherPaidNorTakenForAReset(int loaded) throws IOException {
    rig.runTo(5, 7);
    long before = rig.credits();
    rig.link.rewrite =
        (_, body) ->
            body.replaceAll("\"(leader|directoryblock)height\":\\d+", "\"$1height\":" + loaded);
    rig.runTo(5, 9);
    assertThat(rig.credits()).isEqualTo(before);
    rig.link.rewrite = (_, body) -> body;
    rig.runTo(6, 1);
    assertThat(rig.nodeEvents).singleElement().asString().contains("still loading");
    assertThat(rig.heightsWon()).containsExactly(2, 3, 4, 5);
  }

  @Test
  void aNodeWhoseEntriesTrailIsNotPaid() throws IOException {
    replaceNetwork(new SteppedNetwork(2, 20));
    rig.fund(10);
    rig.link.rewrite = (_, body) -> body.replaceAll("\"entryheight\":\\d+", "\"entryheight\":3");
    rig.runTo(23, 1);
    assertThat(rig.nodeEvents).singleElement().asString().contains("entries up to 3");
    assertThat(rig.credits()).isEqualTo(10);
  }

  @Test
  void waitsForAMissingEntryAndSaysWhy() throws IOException {
    rig.runTo(2, 9);
    rig.world.devnet.begin(new ActiveFault(Fault.LAG, 0));
    rig.runTo(3, 3);
    assertThat(rig.results).isEmpty();
    assertThat(rig.waits)
        .isNotEmpty()
        .allMatch(reason -> reason.startsWith("block 2 cannot be graded until"));
    rig.world.devnet.end(new ActiveFault(Fault.LAG, 0));
    rig.runTo(4, 1);
    assertThat(rig.heightsWon()).containsExactly(2, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "{}", "[]", "7"})
  void aResultOfTheWrongShapeIsOutlasted(String result) throws IOException {
    for (String field :
        List.of("entryhash", "chainhead", "rawdata", "\"data\"", "balance", "minute")) {
      rig.link.rewrite =
          (path, body) ->
              path.equals("/v2") && body.contains(field) ? "{\"result\":" + result + "}" : body;
      rig.start();
      rig.runFor(Duration.ofMinutes(4));
    }
    rig.link.rewrite = (_, body) -> body;
    rig.runTo(6, 1);
    assertThat(rig.heightsWon()).endsWith(5);
  }

  @Test
  void aResetIsNoticedAndItsLostBlockIsNeitherReportedNorCounted() throws IOException {
    rig.blocks = 1;
    rig.runTo(2, 9);
    replaceNetwork(new SteppedNetwork(9, 0));
    rig.fund(100);
    rig.runTo(4, 1);
    assertThat(rig.warnings).singleElement().asString().startsWith("block 2 is no longer");
    assertThat(rig.nodeEvents).contains("reset");
    assertThat(rig.heightsWon()).containsExactly(3);
  }

  @Test
  void namesTheCureOnANetworkWithoutOurRulesOrChain() throws IOException {
    rig.network = Network.MAINNET;
    rig.read();
    rig.network = Network.MAINNET.withAllActivated();
    rig.start();
    rig.read();
    assertThat(rig.nodeEvents)
        .satisfiesExactly(
            first -> assertThat(first).contains("network.activate_all"),
            second -> assertThat(second).contains("no record chain"));
    assertThat(rig.nonceSearch.jobs).isEmpty();
  }

  @Test
  void aMajorityThatNamesOtherWinnersIsRaisedAndDoesNotMisleadUs() throws IOException {
    rig.runTo(3, 2);
    Opr dissent =
        new Opr(
            MinerUnderTest.PAYOUT.toString(),
            "x",
            3,
            Collections.nCopies(25, "ab".repeat(8)),
            Prices.of(Collections.nCopies(62, BigDecimal.ONE)));
    ByteString content = dissent.encode(OprVersion.V5);
    FakeNonceSearch strong = new FakeNonceSearch(rig.world::now);
    strong.noncesPerJob = 20_000;
    strong.start(new Job(Hash.sha256(content), Difficulty.ZERO, 30, Instant.MAX));
    for (Find find : strong.stop().best()) {
      rig.publish(
          new Entry(
              Devnet.NETWORK.recordChain(),
              PriceRecord.extIds(find.nonce(), find.difficulty(), OprVersion.V5),
              content));
    }
    rig.runTo(5, 1);
    assertThat(rig.warnings).containsExactly("disputed 3", "resynced 3");
    assertThat(rig.heightsWon()).containsExactly(2, 3, 4);
  }
}
