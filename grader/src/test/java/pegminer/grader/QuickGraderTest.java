package pegminer.grader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import okio.ByteString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.NodeException;

class QuickGraderTest {
  private static final Grader GRADER = new Grader(Records.WORK);
  private static final Network NETWORK = Network.TESTNET;

  private static final List<String> FALSE_WINNERS = Collections.nCopies(25, "ab".repeat(8));

  @TempDir Path folder;
  private FakeChain chain;
  private BlockStore store;

  @BeforeEach
  void start() throws IOException {
    chain = new FakeChain(NETWORK);
    store = BlockStore.open(file());
  }

  @AfterEach
  void stop() throws IOException {
    store.close();
    chain.stop();
  }

  @Test
  void carriesWinnersOverThinBlocksAndGaps() throws IOException {
    GradedBlock first = mine(2, List.of(), 30);
    mine(3, first.winners(), 24);
    GradedBlock last = mine(6, first.winners(), 25);

    assertThat(grader().grade(6).winners()).isEqualTo(last.winners()).isNotEqualTo(first.winners());
    assertThat(grader().grade(3).valid()).hasSize(24);
    assertThat(grader().grade(3).winners()).isEqualTo(first.winners());
    assertThat(grader().grade(5).entries()).isEmpty();
    assertThat(grader().rulesAt(6).previousWinners()).isEqualTo(first.winners());
    assertThat(grader().rulesAt(2).previousWinners()).hasSize(25).containsOnly("");
  }

  @Test
  void aRestartReadsTheSameBlockFromTheStoreAndFetchesNothing() throws IOException {
    List<Entry> entries =
        new ArrayList<>(Records.mined(new BlockRules(2, OprVersion.V5, List.of()), 60));
    entries.add(3, new Entry(NETWORK.recordChain(), List.of(), ByteString.encodeUtf8("junk")));
    chain.add(2, entries);
    GradedBlock fresh = grader().grade(2);
    store.close();
    store = BlockStore.open(file());
    chain.calls.clear();

    assertThat(grader().grade(2))
        .usingRecursiveComparison()
        .withEqualsForType(ByteString::equals, ByteString.class)
        .isEqualTo(fresh);
    assertThat(fresh.entries().get(3).refusal()).contains(Refusal.EXT_IDS);
    assertThat(chain.calls).isEmpty();
  }

  @Test
  void neverGradesAPartialBlock() throws IOException {
    List<Entry> entries = Records.mined(new BlockRules(2, OprVersion.V5, List.of()), 30);
    chain.add(2, entries);
    ByteString withheld = chain.objects.remove(entries.get(17).hash());
    assertThatThrownBy(() -> grader().grade(2)).isInstanceOf(NodeException.NotFound.class);

    chain.objects.put(entries.get(17).hash(), withheld);
    assertThat(grader().grade(2).graded()).hasSize(30);
  }

  @Test
  void aNetworkThatIsResetIsGradedAfresh() throws IOException {
    GradedBlock old = mine(2, List.of(), 30);
    assertThat(grader().grade(2).winners()).isEqualTo(old.winners());
    chain.reset();
    assertThat(grader().grade(2).winners()).containsOnly("");
    assertThatThrownBy(() -> grader().gradeFromRecent(2)).hasMessageContaining("no head");
    GradedBlock renewed = mine(2, List.of(), 45);
    assertThat(grader().grade(2).winners())
        .isEqualTo(renewed.winners())
        .isNotEqualTo(old.winners());
  }

  @Test
  void followsMainNetsVersionsAndIgnoresWhatCameBefore() throws IOException {
    chain.stop();
    chain = new FakeChain(Network.MAINNET);
    chain.add(206_421, Records.mined(new BlockRules(206_421, OprVersion.V1, List.of()), 10));
    GradedBlock v1 = mine(new BlockRules(206_422, OprVersion.V1, List.of()), 10);
    GradedBlock v2 = mine(new BlockRules(210_330, OprVersion.V2, v1.winners()), 25);

    GradedBlock graded =
        new QuickGrader(chain.client(), Network.MAINNET, GRADER, store).grade(210_330);
    assertThat(graded.rules().previousWinners()).hasSize(10);
    assertThat(graded.winners()).hasSize(25).isEqualTo(v2.winners());
  }

  @Test
  void pendingEntriesAreFetchedOnce() throws IOException {
    List<Entry> entries = Records.mined(new BlockRules(2, OprVersion.V5, List.of()), 30);
    chain.add(2, entries);
    entries.forEach(entry -> chain.pending.add(entry.hash()));
    QuickGrader grader = grader();
    grader.prefetch(2);
    assertThat(chain.calls).hasSize(16);
    grader.prefetch(100);
    assertThat(grader.on(chain.client()).grade(2).graded()).hasSize(30);
    assertThat(chain.callsOf("entry")).isEqualTo(30);
    assertThat(chain.callsOf("entry-block")).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 60})
  void aFastStartFetchesTheSameFewBlocksWhateverTheLength(int length) throws IOException {
    List<String> winners = extend(1, length, List.of());
    GradedBlock fast = grader().gradeFromRecent(length);
    assertThat(fast.winners()).isEqualTo(winners);
    assertThat(fast.isPresumed()).isTrue();
    assertThat(chain.callsOf("entry")).isEqualTo(8 * 25);
    // A short chain is followed to its start, and a long one is entered by one raw block.
    assertThat(chain.callsOf("entry-block")).isEqualTo(length < 32 ? 8 + length : 8 + 8);
    assertThat(chain.callsOf("raw-data")).isEqualTo(length < 32 ? 0 : 1);
  }

  @Test
  void aShortChainOrAShortGapIsNotPresumed() throws IOException {
    List<String> winners = extend(1, 8, List.of());
    assertThat(grader().gradeFromRecent(8).isPresumed()).isFalse();
    extend(9, 16, winners);
    assertThat(grader().gradeFromRecent(16).isPresumed()).isFalse();
  }

  @Test
  void aFastStartAtABlockThatLiesGoesFurtherBack() throws IOException {
    List<String> winners = extend(1, 32, List.of());
    chain.add(33, Records.mined(new BlockRules(33, OprVersion.V5, FALSE_WINNERS), 40));
    winners = extend(34, 40, winners);
    assertThat(grader().gradeFromRecent(40).winners()).isEqualTo(winners);
    assertThat(grader().grade(33).isDisputed()).isTrue();
  }

  @Test
  void aFastStartCrossesThinBlocksAndJunk() throws IOException {
    List<String> winners = extend(1, 10, List.of());
    for (int height = 11; height <= 60; height++) {
      if (height <= 45) {
        mine(height, winners, 3);
      } else {
        chain.add(
            height,
            List.of(
                new Entry(
                    NETWORK.recordChain(), List.of(), ByteString.encodeUtf8("junk" + height))));
      }
    }
    assertThat(grader().gradeFromRecent(60))
        .returns(winners, GradedBlock::winners)
        .returns(true, GradedBlock::isPresumed);
  }

  @Test
  void aWrongPresumptionIsDisputedByTheNextHonestBlockAndMendedByRegrading() throws IOException {
    List<String> winners = extend(1, 30, List.of());
    extend(31, 38, FALSE_WINNERS);
    assertThat(grader().gradeFromRecent(38).winners()).isNotEqualTo(winners);
    winners = extend(39, 39, winners);
    assertThat(grader().gradeFromRecent(39).isDisputed()).isTrue();
    assertThat(grader().regrade(39))
        .returns(winners, GradedBlock::winners)
        .returns(false, GradedBlock::isDisputed);
    assertThat(grader().grade(39).winners()).isEqualTo(winners);
  }

  @Test
  void regradingNeverTradesACertainResultForTheMinersWord() throws IOException {
    List<String> winners = extend(1, 2, List.of());
    extend(3, 40, FALSE_WINNERS);
    grader().grade(40);
    assertThat(grader().regrade(40))
        .returns(winners, GradedBlock::winners)
        .returns(true, GradedBlock::isDisputed);
  }

  @Test
  void aFullSyncReplacesWhatWasPresumedAndResumesWhereItFailed() throws IOException {
    List<String> winners = extend(1, 2, List.of());
    for (int height = 3; height <= 600; height++) {
      mine(height, winners, 1);
    }
    grader().gradeFromRecent(600);
    Hash withheld = Records.mined(new BlockRules(301, OprVersion.V5, winners), 1).getFirst().hash();
    ByteString bytes = chain.objects.remove(withheld);
    List<String> reports = new ArrayList<>();
    QuickGrader.Progress progress =
        new QuickGrader.Progress() {
          @Override
          public void graded(int done, int total) {
            reports.add(done + "/" + total);
          }
        };
    assertThatThrownBy(() -> grader().gradeFromFirst(600, progress))
        .isInstanceOf(NodeException.NotFound.class);
    chain.objects.put(withheld, bytes);
    assertThat(grader().gradeFromFirst(600, progress))
        .returns(winners, GradedBlock::winners)
        .returns(false, GradedBlock::isPresumed);
    assertThat(reports).hasSize(600).containsSequence("300/600", "1/300").endsWith("300/300");
    assertThat(grader().grade(599).isPresumed()).isFalse();
  }

  private List<String> extend(int from, int to, List<String> previousWinners) {
    List<String> winners = previousWinners;
    for (int height = from; height <= to; height++) {
      winners = mine(height, winners, 25).winners();
    }
    return winners;
  }

  private GradedBlock mine(int height, List<String> previousWinners, int records) {
    return mine(new BlockRules(height, OprVersion.V5, previousWinners), records);
  }

  private GradedBlock mine(BlockRules rules, int records) {
    List<Entry> entries = Records.mined(rules, records);
    chain.add(rules.height(), entries);
    return GRADER.grade(rules, entries.stream().map(RawRecord::of).toList());
  }

  private QuickGrader grader() {
    return new QuickGrader(chain.client(), NETWORK, GRADER, store);
  }

  private Path file() {
    return folder.resolve("odd ?name#/blocks.db");
  }
}
