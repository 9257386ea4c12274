package pegminer.miner.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import pegminer.devnet.Devnet;
import pegminer.factom.Entry;
import pegminer.factom.rpc.BlockClock;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.miner.money.TokenAmount;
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
    miner.fund(100);
    miner.runTo(5, 1);
    assertThat(miner.heightsWon()).containsExactly(2, 3, 4);
    assertThat(miner.results)
        .map(BlockResult::reward)
        .containsOnly(TokenAmount.peg(3 * 360 * 100_000_000L));
    assertThat(miner.credits()).isEqualTo(91);
    assertThat(miner.warnings).isEmpty();
    assertThat(miner.waits).isEmpty();
  }

  @Test
  void stopsAfterTheBlocksAskedFor() throws IOException {
    miner.fund(100);
    miner.blocks = 1;
    miner.runTo(3, 0);
    int reported = miner.results.size();
    miner.runTo(3, 1);
    assertThat(miner.results).hasSize(reported + 1).hasSize((int) miner.blocks);
    assertThat(miner.nonceSearch.jobs).hasSize(1);
  }

  @Test
  void joinsABlockMidway() throws IOException {
    miner.fund(100);
    miner.sleepThrough(3);
    miner.runTo(3, 1);
    assertThat(miner.heightsWon()).containsExactly(2);
  }

  @Test
  void startsNeitherInMinuteNineNorBeforeTheLastBlockIsSaved() throws IOException {
    miner.fund(100);
    miner.sleepThrough(8);
    miner.runTo(3, 0);
    assertThat(miner.nonceSearch.jobs).isEmpty();
    miner.runTo(3, 1);
    assertThat(miner.nonceSearch.jobs).hasSize(1);
  }

  @Test
  void paysNothingOnceTheBlockHasPassed() throws IOException {
    miner.fund(100);
    miner.runTo(2, 5);
    miner.sleepThrough(5);
    miner.stepLoopIfDue();
    assertThat(miner.credits()).isEqualTo(100);
    miner.runTo(4, 1);
    assertThat(miner.results.getFirst().mined().submitted()).isEmpty();
    assertThat(miner.heightsWon()).containsExactly(3);
  }

  @Test
  void ourClockNeedNotAgreeWithTheNodes() throws IOException {
    miner.fund(100);
    miner.clockSkew = Duration.ofHours(-3);
    miner.runTo(3, 1);
    assertThat(miner.heightsWon()).containsExactly(2);
  }

  @Test
  void spendsWhatCreditsThereArePausesAndResumesWhenToppedUp() throws IOException {
    miner.fund(2);
    miner.runTo(4, 1);
    assertThat(miner.results).singleElement().returns(2L, BlockResult::landed);
    assertThat(miner.warnings).singleElement().asString().contains("after 2 of 3", "run out");
    assertThat(miner.waits).isNotEmpty().allMatch(reason -> reason.contains("no entry credits"));
    miner.fund(10);
    miner.runTo(5, 1);
    assertThat(miner.heightsWon()).containsExactly(2, 4);
    assertThat(miner.credits()).isEqualTo(7);
  }

  @Test
  void aFindThatDoesNotRehashCostsNothing() throws IOException {
    miner.fund(100);
    miner.nonceSearch.kernelFault =
        find -> new Find(find.nonce(), new Difficulty(find.difficulty().bits() ^ 1));
    miner.runTo(3, 1);
    assertThat(miner.credits()).isEqualTo(100);
    assertThat(miner.warnings)
        .hasSize(3)
        .allMatch(warning -> warning.contains("hashed differently"));
  }

  @Test
  void takesItsFloorFromTheLastBlock() throws IOException {
    miner.fund(100);
    miner.policy = new SubmissionPolicy(3, 10, Optional.empty());
    miner.runTo(3, 1);
    assertThat(miner.nonceSearch.jobs.getFirst().floor()).isEqualTo(Difficulty.ZERO);
    assertThat(miner.nonceSearch.jobs.getLast().floor())
        .isGreaterThan(Difficulty.ZERO)
        .isEqualTo(miner.results.getFirst().graded().effort().orElseThrow().floor(10));
  }

  @Test
  void setsNoFloorWhereTooFewOthersMineToGiveABlockWinners() throws IOException {
    miner.fund(100);
    miner.runTo(3, 1);
    GradedBlock last = miner.results.getFirst().graded();
    SubmissionPolicy policy = new SubmissionPolicy(30, 10, Optional.empty());
    assertThat(policy.floorAfter(last, record -> record.opr().minerId().matches("rig1|rival[1-5]")))
        .isGreaterThan(Difficulty.ZERO);
    assertThat(policy.floorAfter(last, record -> record.opr().minerId().matches("rig1|rival[1-6]")))
        .isEqualTo(Difficulty.ZERO);
  }

  @Test
  void doesNotHashARecordThatTheGraderWouldRefuse() throws IOException {
    miner.fund(100);
    miner.minerId = "rig-1";
    miner.read();
    assertThat(miner.nonceSearch.jobs).isEmpty();
    assertThat(miner.waits).singleElement().asString().contains("miner id");
  }

  @Test
  void ignoresJunkOnTheChain() throws IOException {
    miner.fund(100);

    Entry junk =
        new Entry(
            Devnet.NETWORK.recordChain(),
            List.of(ByteString.EMPTY),
            ByteString.encodeUtf8("\u001b[2J"));
    miner.publish(junk);
    miner.runTo(4, 1);
    assertThat(miner.results.getFirst().graded().entries()).hasSize(34);
    assertThat(miner.heightsWon()).containsExactly(2, 3);
  }

  @Test
  void aProviderThatFailsIsAskedAgainTheNextMinute() throws IOException {
    miner.fund(100);
    miner.link.losesRequest = request -> request.contains("exchange-rates");
    miner.runTo(2, 2);
    assertThat(miner.waits)
        .hasSize(2)
        .allMatch(r -> r.contains("no price for EUR") && r.contains("coinbase failed"));
    miner.link.losesRequest = _ -> false;
    miner.runTo(3, 1);
    assertThat(miner.heightsWon()).containsExactly(2);
  }

  @Test
  void aNodeThatFailsCostsThatBlockOnly() throws IOException {
    miner.fund(100);
    miner.runTo(2, 5);
    miner.link.losesRequest = _ -> true;
    miner.runTo(3, 3);
    miner.link.losesRequest = _ -> false;
    miner.runTo(4, 1);
    assertThat(miner.results).map(result -> result.mined().height()).containsExactly(2, 3);
    assertThat(miner.heightsWon()).containsExactly(3);
    assertThat(miner.credits()).isEqualTo(97);
  }

  @Test
  void aLostReplyToACommitPaysOnce() throws IOException {
    miner.fund(100);
    AtomicInteger commits = new AtomicInteger();
    miner.link.losesReply =
        request -> request.contains("commit-entry") && commits.incrementAndGet() == 1;
    miner.runTo(3, 1);
    assertThat(miner.results).singleElement().returns(3L, BlockResult::landed);
    assertThat(miner.credits()).isEqualTo(97);
  }

  @Test
  void anOutageWhileSubmittingIsOutlastedAndNothingIsPaidTwice() throws IOException {
    miner.fund(3);
    AtomicInteger commits = new AtomicInteger();
    AtomicInteger reveals = new AtomicInteger();
    miner.link.losesRequest =
        request ->
            (request.contains("commit-entry") && commits.incrementAndGet() % 9 < 5)
                || (request.contains("reveal-entry") && reveals.incrementAndGet() <= 7);
    miner.runTo(3, 0);
    assertThat(miner.credits()).isZero();
    miner.runTo(3, 1);
    assertThat(miner.results).singleElement().returns(3L, BlockResult::landed);
    assertThat(miner.warnings).isEmpty();
  }

  @Test
  void aRevealThatIsAnsweredButDroppedIsSentAgainWhenAckShowsIt() throws IOException {
    miner.fund(100);
    AtomicInteger reveals = new AtomicInteger();
    miner.link.swallowsReveal = () -> reveals.incrementAndGet() == 2;
    miner.runTo(3, 1);
    assertThat(reveals).hasValue(4);
    assertThat(miner.results).singleElement().returns(3L, BlockResult::landed);
    assertThat(miner.credits()).isEqualTo(97);
  }

  @Test
  void saysSoWhenAPaidRecordIsNeverAccepted() throws IOException {
    miner.fund(100);
    miner.link.losesRequest = request -> request.contains("reveal-entry");
    miner.runTo(3, 1);
    assertThat(miner.warnings).anyMatch(warning -> warning.contains("never accepted"));
    assertThat(miner.results).singleElement().returns(0L, BlockResult::landed);
  }

  @Test
  void aNodeThatStepsBackIsNotPaidTwiceForOneBlock() throws IOException {
    miner.fund(100);
    BlockClock earlier = miner.node().clock();
    miner.runTo(3, 0);
    assertThat(miner.nonceSearch.jobs).as("block 2, and block 3 on a prediction").hasSize(2);
    miner.round.onReading(
        new ClockReading(
            earlier, miner.localTime(), Duration.ZERO, miner.node().directoryBlock(1).keyMr()));
    assertThat(miner.credits()).isEqualTo(97);
    assertThat(miner.nonceSearch.jobs).hasSize(2);
  }

  @Test
  void paysNothingAfterBeingToldToStop() throws IOException {
    miner.fund(100);
    miner.runTo(2, 5);
    miner.gate.close();
    miner.runTo(3, 0);
    assertThat(miner.credits()).isEqualTo(100);
  }

  @Test
  void winsWithOneFeedDownOneHungAndOneWrongByAFactorOfTwo() throws IOException {
    miner.fund(100);
    miner.sources = Provider.defaultOrder();
    miner.hungSources = List.of("kraken");

    miner.link.losesRequest = request -> request.startsWith("/price/");
    miner.link.hangs = request -> request.startsWith("/0/public/Ticker");
    miner.link.rewrite = (path, body) -> path.startsWith("/api/v3/") ? doubled(body) : body;
    miner.runTo(4, 1);

    assertThat(miner.heightsWon()).containsExactly(2, 3);
    BlockResult last = miner.results.getLast();
    assertThat(last.mined().prices().warnings())
        .satisfiesExactly(
            down -> assertThat(down).isEqualTo("goldapi failed: it answered HTTP 502"),
            wrong ->
                assertThat(wrong)
                    .startsWith("passed over coingecko as an outlier for XBT ETH")
                    .contains(" EOS "));
    assertThat(last.priceReview().misses()).isEmpty();
    assertThat(last.priceReview().accuracy())
        .containsEntry("coingecko", 0.0)
        .containsEntry("coinbase", 1.0);
  }

  @Test
  void namesThePriceAndSourceThatLostABlock() throws IOException {
    miner.fund(100);
    miner.alsoFixed = Map.of("PEG", Price.of(new BigDecimal(21).movePointLeft(4)).orElseThrow());
    miner.blocks = 1;
    miner.runTo(3, 1);

    assertThat(miner.heightsWon()).isEmpty();
    assertThat(miner.results.getFirst().priceReview().misses())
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

  @Test
  void neverAsksForRawDataWhichCanCrashANode() throws IOException {
    List<String> requests = new CopyOnWriteArrayList<>();
    miner.link.losesRequest = request -> !requests.add(request);
    miner.fund(100);
    miner.runTo(5, 1);

    assertThat(miner.heightsWon()).containsExactly(2, 3, 4);
    assertThat(requests)
        .anyMatch(request -> request.contains("entry-block"))
        .noneMatch(request -> request.contains("raw-data"));
  }

  @Test
  void aWaitForTheNodeEndsWhenItAnswersAgain() throws IOException {
    miner.fund(100);
    miner.runTo(2, 9);
    miner.link.losesRequest = request -> request.contains("entry-block");
    miner.runTo(3, 2);
    assertThat(miner.obstacle).isPresent();

    miner.link.losesRequest = _ -> false;
    miner.runTo(3, 4);
    assertThat(miner.obstacle).isEmpty();
  }

  @Test
  void aWaitForCreditsLastsFromBlockToBlockUntilASearchStarts() throws IOException {
    miner.runTo(2, 2);
    while (miner.testnet.place() < 41) {
      assertThat(miner.obstacle).get().asString().contains("no entry credits");
      miner.step();
    }
    miner.fund(100);
    miner.runTo(4, 3);
    assertThat(miner.obstacle).isEmpty();
  }
}
