package pegminer.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.Grader;
import pegminer.grader.ProofOfWork;
import pegminer.ledger.rules.BlockOutcome;
import pegminer.ledger.rules.LedgerStep;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import pegminer.ledger.sync.Follower;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;

@Tag("integration")
class FollowerTest implements Follower.Listener {
  private static final LedgerStep STEP =
      new LedgerStep(
          RecordedNode.NETWORK,
          new Grader(new ProofOfWork(new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(16))))));

  @TempDir Path folder;
  private final List<Integer> added = new CopyOnWriteArrayList<>();
  private RecordedNode node;
  private LedgerStore store;
  private int resets;

  @BeforeEach
  void start() throws IOException {
    node = new RecordedNode();
    store = LedgerStore.open(folder.resolve("ledger.db"));
  }

  @AfterEach
  void stop() throws IOException {
    node.close();
    store.close();
  }

  @Test
  void theRecordedChainEqualsPegnetdThoughTheLedgerIsReopenedOnTheWay() throws IOException {
    for (int height : List.of(0, 143, 144, 170, 287, RecordedNode.HEIGHT)) {
      node.savedHeight = height;
      assertThat(catchUp(node)).isEqualTo(height);
      store.close();
      store = LedgerStore.open(folder.resolve("ledger.db"));
    }

    PegnetdAnswers.read("pegnetd").assertEqualledBy(store);
  }

  @Test
  void aBlockWithAMissingEntryIsNotAddedInPart() throws IOException {
    node.savedHeight = 20;
    FactomdClient client = node.client();
    Hash last =
        client
            .entryBlock(
                client
                    .directoryBlock(15)
                    .entryBlockOf(RecordedNode.NETWORK.recordChain())
                    .orElseThrow())
            .entryHashes()
            .getLast();
    node.lacks = request -> request.contains(last.toString());

    assertThatThrownBy(() -> catchUp(node)).isInstanceOf(NodeException.NotFound.class);
    assertThat(height()).isEqualTo(14);

    try (RecordedNode spare = new RecordedNode()) {
      spare.savedHeight = 20;
      catchUp(node, spare);
    }
    assertThat(added).isEqualTo(IntStream.rangeClosed(1, 20).boxed().toList());
  }

  @Test
  void anEntryThatFailsOnceIsAskedForAgain() throws IOException {
    Set<String> asked = ConcurrentHashMap.newKeySet();
    node.savedHeight = 12;
    node.lacks = request -> request.contains("\"entry\"") && asked.add(request);

    assertThat(catchUp(node)).isEqualTo(12);
    assertThat(asked).hasSizeGreaterThan(100);
  }

  @ParameterizedTest
  @CsvSource({"1, 5", "1, 30", "18, 20", "18, 30"})
  void anotherHistoryStartsTheLedgerAgain(int forksAt, int savedHeight) throws IOException {
    node.savedHeight = 20;
    catchUp(node);
    node.forksAt = forksAt;
    node.savedHeight = savedHeight;

    catchUp(node);

    assertThat(resets).isOne();
    assertThat(store.read(LedgerReader::tip).keyMr())
        .isEqualTo(node.client().directoryBlock(savedHeight).keyMr());
    assertThat(store.<Integer>read(ledger -> ledger.records().lastWon())).isEqualTo(forksAt - 1);
  }

  @Test
  void aNodeThatIsBehindOrOnlyOneOfTwoWithAnotherHistoryCostsNothing() throws IOException {
    node.savedHeight = 20;
    catchUp(node);
    node.savedHeight = 3;
    assertThat(catchUp(node)).isEqualTo(3);

    try (RecordedNode foreign = new RecordedNode()) {
      foreign.forksAt = 1;
      foreign.savedHeight = 40;
      node.savedHeight = 22;
      assertThat(catchUp(foreign, node)).isEqualTo(22);
      node.close();
      assertThatThrownBy(() -> catchUp(foreign, node))
          .isInstanceOf(NodeException.Unreachable.class);
    }
    assertThat(resets).isZero();
    assertThat(height()).isEqualTo(22);
  }

  @Test
  void twoWritersAddEachBlockOnce() throws Exception {
    node.savedHeight = 40;
    try (LedgerStore second = LedgerStore.open(folder.resolve("ledger.db"));
        ExecutorService other = Executors.newSingleThreadExecutor()) {
      Future<Integer> beside =
          other.submit(new Follower(List.of(node.client()), second, STEP, this)::catchUp);
      catchUp(node);
      assertThat(beside.get()).isEqualTo(40);
    }
    assertThat(added)
        .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(1, 40).boxed().toList());
  }

  @Test
  void everyRecordedFactoidBlockIsTheOneThatItsDirectoryBlockNames() throws IOException {
    FactomdClient client = node.client();
    for (int height = 0; height <= RecordedNode.HEIGHT; height++) {
      assertThat(client.factoidBlock(client.directoryBlock(height)).transactions())
          .map(transaction -> transaction.txid().toString())
          .isEqualTo(
              RecordedNode.chain()
                  .at("/fblocks/" + height + "/fblock/transactions")
                  .valueStream()
                  .map(transaction -> transaction.get("txid").asString())
                  .toList());
    }
    node.forksAt = 9;
    assertThatThrownBy(() -> client.factoidBlock(client.directoryBlock(9)))
        .isInstanceOf(NodeException.BadReply.class);
  }

  @Override
  public void onBlock(BlockOutcome outcome, int target) {
    added.add(outcome.tip().height());
  }

  @Override
  public void onReset() {
    resets++;
  }

  private int catchUp(RecordedNode... nodes) throws IOException {
    return new Follower(Stream.of(nodes).map(RecordedNode::client).toList(), store, STEP, this)
        .catchUp();
  }

  private int height() throws IOException {
    return store.read(LedgerReader::tip).height();
  }
}
