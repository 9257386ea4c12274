package pegminer.miner.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import pegminer.devnet.Devnet;
import pegminer.factom.Entry;
import pegminer.factom.rpc.BlockClock;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.search.Find;
import pegminer.miner.submit.SubmissionPolicy;
import pegminer.polling.Price;
import pegminer.polling.provider.Provider;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class RoundTest extends RoundScenario {
  @Test
  void winsBlockAfterBlockForOneCreditARecord() throws IOException {
    rig.fund(100);
    rig.runTo(5, 1);
    assertThat(rig.heightsWon()).containsExactly(2, 3, 4);
    assertThat(rig.results).map(BlockResult::reward).containsOnly(3 * 360 * 100_000_000L);
    assertThat(rig.credits()).isEqualTo(91);
    assertThat(rig.warnings).isEmpty();
    assertThat(rig.waits).isEmpty();
  }

  @Test
  void stopsAfterTheBlocksAskedFor() throws IOException {
    rig.fund(100);
    rig.blocks = 1;
    rig.runTo(3, 0);
    assertThat(rig.round.isFinished()).isFalse();
    rig.runTo(3, 1);
    assertThat(rig.round.isFinished()).isTrue();
    assertThat(rig.nonceSearch.jobs).hasSize(1);
  }

  @Test
  void joinsABlockMidway() throws IOException {
    rig.fund(100);
    rig.sleepThrough(3);
    rig.runTo(3, 1);
    assertThat(rig.heightsWon()).containsExactly(2);
  }

  @Test
  void startsNeitherInMinuteNineNorBeforeTheLastBlockIsSaved() throws IOException {
    rig.fund(100);
    rig.sleepThrough(8);
    rig.runTo(3, 0);
    assertThat(rig.nonceSearch.jobs).isEmpty();
    rig.runTo(3, 1);
    assertThat(rig.nonceSearch.jobs).hasSize(1);
  }

  @Test
  void paysNothingOnceTheBlockHasPassed() throws IOException {
    rig.fund(100);
    rig.runTo(2, 5);
    rig.sleepThrough(5);
    rig.round.onAlarm();
    assertThat(rig.credits()).isEqualTo(100);
    rig.runTo(4, 1);
    assertThat(rig.results.getFirst().mined().submitted()).isEmpty();
    assertThat(rig.heightsWon()).containsExactly(3);
  }

  @Test
  void ourClockNeedNotAgreeWithTheNodes() throws IOException {
    rig.fund(100);
    rig.clockSkew = Duration.ofHours(-3);
    rig.runTo(3, 1);
    assertThat(rig.heightsWon()).containsExactly(2);
  }

  @Test
  void spendsWhatCreditsThereArePausesAndResumesWhenToppedUp() throws IOException {
    rig.fund(2);
    rig.runTo(4, 1);
    assertThat(rig.results).singleElement().returns(2L, BlockResult::landed);
    assertThat(rig.warnings).singleElement().asString().contains("after 2 of 3", "run out");
    assertThat(rig.waits).isNotEmpty().allMatch(reason -> reason.contains("no entry credits"));
    rig.fund(10);
    rig.runTo(5, 1);
    assertThat(rig.heightsWon()).containsExactly(2, 4);
    assertThat(rig.credits()).isEqualTo(7);
  }

  @Test
  void aFindThatDoesNotRehashCostsNothing() throws IOException {
    rig.fund(100);
    rig.nonceSearch.kernelFault =
        find -> new Find(find.nonce(), new Difficulty(find.difficulty().bits() ^ 1));
    rig.runTo(3, 1);
    assertThat(rig.credits()).isEqualTo(100);
    assertThat(rig.warnings).hasSize(3).allMatch(warning -> warning.contains("hashed differently"));
  }

  @Test
  void takesItsFloorFromTheLastBlock() throws IOException {
    rig.fund(100);
    rig.policy = new SubmissionPolicy(3, 10, 0);
    rig.runTo(3, 1);
    assertThat(rig.nonceSearch.jobs.getFirst().floor()).isEqualTo(Difficulty.ZERO);
    assertThat(rig.nonceSearch.jobs.getLast().floor())
        .isGreaterThan(Difficulty.ZERO)
        .isEqualTo(rig.results.getFirst().graded().effort().orElseThrow().floor(10));
  }

  @Test
  void setsNoFloorWhereTooFewOthersMineToGiveABlockWinners() throws IOException {
    rig.fund(100);
    rig.runTo(3, 1);
    GradedBlock last = rig.results.getFirst().graded();
    SubmissionPolicy policy = new SubmissionPolicy(30, 10, 0);
    assertThat(policy.floorAfter(last, record -> record.opr().minerId().matches("rig1|rival[1-5]")))
        .isGreaterThan(Difficulty.ZERO);
    assertThat(policy.floorAfter(last, record -> record.opr().minerId().matches("rig1|rival[1-6]")))
        .isEqualTo(Difficulty.ZERO);
  }

  @Test
  void doesNotHashARecordThatTheGraderWouldRefuse() throws IOException {
    rig.fund(100);
    rig.minerId = "rig-1";
    rig.read();
    assertThat(rig.nonceSearch.jobs).isEmpty();
    assertThat(rig.waits).singleElement().asString().contains("miner id");
  }

  @Test
  void ignoresJunkOnTheChain() throws IOException {
    rig.fund(100);

    Entry junk =
        new Entry(
            Devnet.NETWORK.recordChain(),
            List.of(ByteString.EMPTY),
            ByteString.encodeUtf8("\u001b[2J"));
    rig.publish(junk);
    rig.runTo(4, 1);
    assertThat(rig.results.getFirst().graded().entries()).hasSize(34);
    assertThat(rig.heightsWon()).containsExactly(2, 3);
  }

  @Test
  void aProviderThatFailsIsAskedAgainTheNextMinute() throws IOException {
    rig.fund(100);
    rig.link.losesRequest = request -> request.contains("exchange-rates");
    rig.runTo(2, 2);
    assertThat(rig.waits)
        .hasSize(2)
        .allMatch(r -> r.contains("no price for EUR") && r.contains("coinbase failed"));
    rig.link.losesRequest = _ -> false;
    rig.runTo(3, 1);
    assertThat(rig.heightsWon()).containsExactly(2);
  }

  @Test
  void aNodeThatFailsCostsThatBlockOnly() throws IOException {
    rig.fund(100);
    rig.runTo(2, 5);
    rig.link.losesRequest = _ -> true;
    rig.runTo(3, 3);
    rig.link.losesRequest = _ -> false;
    rig.runTo(4, 1);
    assertThat(rig.results).map(result -> result.mined().height()).containsExactly(2, 3);
    assertThat(rig.heightsWon()).containsExactly(3);
    assertThat(rig.credits()).isEqualTo(97);
  }

  @Test
  void aLostReplyToACommitPaysOnce() throws IOException {
    rig.fund(100);
    AtomicInteger commits = new AtomicInteger();
    rig.link.losesReply =
        request -> request.contains("commit-entry") && commits.incrementAndGet() == 1;
    rig.runTo(3, 1);
    assertThat(rig.results).singleElement().returns(3L, BlockResult::landed);
    assertThat(rig.credits()).isEqualTo(97);
  }

  @Test
  void anOutageWhileSubmittingIsOutlastedAndNothingIsPaidTwice() throws IOException {
    rig.fund(3);
    AtomicInteger commits = new AtomicInteger();
    AtomicInteger reveals = new AtomicInteger();
    rig.link.losesRequest =
        request ->
            (request.contains("commit-entry") && commits.incrementAndGet() % 9 < 5)
                || (request.contains("reveal-entry") && reveals.incrementAndGet() <= 7);
    rig.runTo(3, 0);
    assertThat(rig.credits()).isZero();
    rig.runTo(3, 1);
    assertThat(rig.results).singleElement().returns(3L, BlockResult::landed);
    assertThat(rig.warnings).isEmpty();
  }

  @Test
  void aRevealThatIsAnsweredButDroppedIsSentAgainWhenAckShowsIt() throws IOException {
    rig.fund(100);
    AtomicInteger reveals = new AtomicInteger();
    rig.link.swallowsReveal = () -> reveals.incrementAndGet() == 2;
    rig.runTo(3, 1);
    assertThat(reveals).hasValue(4);
    assertThat(rig.results).singleElement().returns(3L, BlockResult::landed);
    assertThat(rig.credits()).isEqualTo(97);
  }

  @Test
  void saysSoWhenAPaidRecordIsNeverAccepted() throws IOException {
    rig.fund(100);
    rig.link.losesRequest = request -> request.contains("reveal-entry");
    rig.runTo(3, 1);
    assertThat(rig.warnings).anyMatch(warning -> warning.contains("never accepted"));
    assertThat(rig.results).singleElement().returns(0L, BlockResult::landed);
  }

  @Test
  void aNodeThatStepsBackIsNotPaidTwiceForOneBlock() throws IOException {
    rig.fund(100);
    BlockClock earlier = rig.node().clock();
    rig.runTo(3, 0);
    rig.round.onReading(
        new ClockReading(
            earlier, rig.localTime(), Duration.ZERO, rig.node().directoryBlock(1).keyMr()));
    assertThat(rig.credits()).isEqualTo(97);
    assertThat(rig.nonceSearch.jobs).hasSize(1);
  }

  @Test
  void paysNothingAfterBeingToldToStop() throws IOException {
    rig.fund(100);
    rig.runTo(2, 5);
    rig.gate.close();
    rig.runTo(3, 0);
    assertThat(rig.credits()).isEqualTo(100);
  }

  @Test
  void winsWithOneFeedDownOneHungAndOneWrongByAFactorOfTwo() throws IOException {
    rig.fund(100);
    rig.sources = Provider.defaultOrder();
    rig.hungSources = List.of("kraken");

    rig.link.losesRequest = request -> request.startsWith("/price/");
    rig.link.hangs = request -> request.startsWith("/0/public/Ticker");
    rig.link.rewrite = (path, body) -> path.startsWith("/api/v3/") ? doubled(body) : body;
    rig.runTo(4, 1);

    assertThat(rig.heightsWon()).containsExactly(2, 3);
    BlockResult last = rig.results.getLast();
    assertThat(last.mined().prices().warnings())
        .satisfiesExactly(
            down -> assertThat(down).isEqualTo("goldapi failed: it answered HTTP 502"),
            wrong ->
                assertThat(wrong).startsWith("passed over coingecko as an outlier for XBT ETH"),
            tie ->
                assertThat(tie)
                    .isEqualTo(
                        "coingecko and coinmarketcap disagree, and coinmarketcap is used, for EOS"));
    assertThat(last.priceReview().misses()).isEmpty();
    assertThat(last.priceReview().accuracy())
        .containsEntry("coingecko", 0.0)
        .containsEntry("coinbase", 1.0);
  }

  @Test
  void namesThePriceAndSourceThatLostABlock() throws IOException {
    rig.fund(100);
    rig.alsoFixed = Map.of("PEG", Price.of(new BigDecimal(21).movePointLeft(4)).orElseThrow());
    rig.blocks = 1;
    rig.runTo(3, 1);

    assertThat(rig.heightsWon()).isEmpty();
    assertThat(rig.results.getFirst().priceReview().misses())
        .singleElement()
        .satisfies(
            miss -> assertThat(miss.asset() + " " + miss.ours().source()).isEqualTo("PEG fixed"),
            miss -> assertThat(miss.deviation()).isBetween(0.0499, 0.0501));
  }

  private static String doubled(String coinGeckoReply) {
    JsonNode reply = JsonMapper.shared().readTree(coinGeckoReply);
    reply.forEach(coin -> coin.asObject().put("usd", coin.get("usd").asDouble() * 2));
    return reply.toString();
  }
}
