package pegminer.grader;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import pegminer.factom.EntryBlock;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;

/**
 * Grades a node's record chain. A block's outcome depends on every block before it, so grading
 * starts at the newest block that is stored, or else at the chain's first.
 *
 * <p>Each method that takes a height needs the node to have saved it. A height at which the chain
 * has no entries gives a block without any, which carries the previous winners forward. They throw
 * {@link IllegalArgumentException} below the network's first height, and {@link IOException} if the
 * node or the store fails; no block is ever graded in part, and what is finished stays stored.
 */
public final class QuickGrader {
  private static final int REGRADED_BLOCKS = 24;
  private static final int ENTRIES_AT_ONCE = 512;
  private static final int WALKED_BETWEEN_REPORTS = 256;

  private final FactomdClient node;
  private final Network network;
  private final Grader grader;
  private final BlockStore store;
  private final EntryFetcher entries;

  /** How far a long sync has come. */
  public interface Progress {
    Progress SILENT = new Progress() {};

    /** It is still walking back, and has found this many blocks to grade. */
    default void found(int blocks) {}

    default void graded(int done, int total) {}
  }

  /** The {@code store} must only ever be used with this network's rules and this table. */
  public QuickGrader(FactomdClient node, Network network, Grader grader, BlockStore store) {
    this(node, network, grader, store, new EntryFetcher());
  }

  private QuickGrader(
      FactomdClient node, Network network, Grader grader, BlockStore store, EntryFetcher entries) {
    this.node = node;
    this.network = network;
    this.grader = grader;
    this.store = store;
    this.entries = entries;
  }

  /** The same grader, with the entries that it has fetched, asking another node. */
  public QuickGrader on(FactomdClient other) {
    return new QuickGrader(other, network, grader, store, entries);
  }

  /** The outcome at a height. It is presumed only if the stored block that it builds on is. */
  public GradedBlock grade(int height) throws IOException {
    versionAt(height); // Refused before the node is asked.
    return at(height, upTo(height));
  }

  /** What a record must agree with at {@code height}, once the block before it is saved. */
  public BlockRules rulesAt(int height) throws IOException {
    return rules(height, winners(upTo(height - 1)));
  }

  /** The outcome from the chain's first block on, grading again whatever was presumed. */
  public GradedBlock gradeFromFirst(int height, Progress progress) throws IOException {
    return at(height, whole(backlog(height, (keyMr, _) -> certain(keyMr)), progress));
  }

  /**
   * The outcome from a few recent blocks, whatever the chain's length. Unless those reach a stored
   * block or the chain's start, it is {@linkplain GradedBlock#isPresumed presumed}.
   */
  public GradedBlock gradeFromRecent(int height) throws IOException {
    return at(height, recent(backlog(height, (keyMr, _) -> store.find(keyMr)), FastStart.BLOCKS));
  }

  /** Fetches and grades the recent blocks anew, and builds on no stored block that is presumed. */
  public GradedBlock regrade(int height) throws IOException {
    Backlog backlog =
        backlog(
            height, (keyMr, depth) -> depth < REGRADED_BLOCKS ? Optional.empty() : certain(keyMr));
    return at(height, recent(backlog, REGRADED_BLOCKS));
  }

  /**
   * Fetches entries that are not in a saved block yet, so that little is left to do when they are.
   *
   * @param roundTrips how many times over it may wait for the node
   */
  public void prefetch(int roundTrips) throws IOException {
    entries.fetch(
        node,
        node.pendingEntries(network.recordChain()).stream()
            .filter(hash -> entries.cached(hash).isEmpty())
            .limit(Math.min((long) roundTrips * EntryFetcher.CONNECTIONS, 2 * ENTRIES_AT_ONCE))
            .toList());
  }

  /**
   * Fetches entries, several at a time, and remembers them so that grading their block asks for
   * less.
   *
   * @return all of them, in order
   */
  public List<RawRecord> fetch(List<Hash> entryHashes) throws IOException {
    return entries.fetch(node, entryHashes);
  }

  private Optional<GradedBlock> upTo(int height) throws IOException {
    Hash newest = newestUpTo(height).orElse(Hash.ZERO);
    return whole(
        new Backlog(node, newest, network.firstHeight(), height, (keyMr, _) -> store.find(keyMr)),
        Progress.SILENT);
  }

  private Optional<GradedBlock> certain(Hash keyMr) throws IOException {
    return store.find(keyMr).filter(block -> !block.isPresumed());
  }

  /** The directory block comes first, since it cannot lag behind its own height as a head can. */
  private Optional<Hash> newestUpTo(int height) throws IOException {
    Optional<Hash> atHeight = node.directoryBlock(height).entryBlockOf(network.recordChain());
    return atHeight.isPresent() ? atHeight : node.chainHead(network.recordChain());
  }

  /**
   * A chain that seems to be missing is a fault here: taken for empty, it would give wrong winners.
   */
  private Backlog backlog(int height, Backlog.Known known) throws IOException {
    Hash newest =
        newestUpTo(height)
            .orElseThrow(
                () ->
                    new NodeException.Unreachable(
                        "the node has no head for the record chain", null));
    return new Backlog(node, newest, network.firstHeight(), height, known);
  }

  private Optional<GradedBlock> whole(Backlog backlog, Progress progress) throws IOException {
    while (!backlog.walkBack(backlog.size() + WALKED_BETWEEN_REPORTS)) {
      progress.found(backlog.size());
    }
    return forward(
        backlog.base(), backlog.oldestFirst(), done -> progress.graded(done, backlog.size()));
  }

  /** Starts further back each time that a start is not confirmed, and in the end at the first. */
  private Optional<GradedBlock> recent(Backlog backlog, int firstDepth) throws IOException {
    for (int depth = firstDepth; !backlog.walkBack(depth); depth *= 4) {
      Backlog.Cursor blocks = backlog.oldestFirst();
      List<FastStart.Trial> confirmed = FastStart.attempt(blocks, this::read);
      if (!confirmed.isEmpty()) {
        for (FastStart.Trial trial : confirmed) {
          keep(trial.source(), trial.graded());
        }
        return forward(Optional.of(confirmed.getLast().graded()), blocks, _ -> {});
      }
    }
    return whole(backlog, Progress.SILENT);
  }

  private Optional<GradedBlock> forward(
      Optional<GradedBlock> base, Backlog.Cursor blocks, IntConsumer progress) throws IOException {
    Optional<GradedBlock> latest = base;
    for (int done = 1; blocks.hasNext(); done++) {
      EntryBlock block = blocks.next();
      latest = Optional.of(read(block, winners(latest)).finish(isPresumed(latest)));
      keep(block, latest.get());
      progress.accept(done);
    }
    return latest;
  }

  private BlockGrading read(EntryBlock block, List<String> previousWinners) throws IOException {
    BlockGrading grading = grader.begin(rules(block.height(), previousWinners));
    List<Hash> hashes = block.entryHashes();
    for (int from = 0; from < hashes.size(); from += ENTRIES_AT_ONCE) {
      grading.add(
          entries.fetch(
              node, hashes.subList(from, Math.min(hashes.size(), from + ENTRIES_AT_ONCE))));
    }
    return grading;
  }

  private void keep(EntryBlock source, GradedBlock graded) throws IOException {
    store.add(source, graded);
    entries.forget(source.entryHashes());
  }

  private GradedBlock at(int height, Optional<GradedBlock> latest) {
    return latest
        .filter(block -> block.rules().height() == height)
        .orElseGet(() -> grader.begin(rules(height, winners(latest))).finish(isPresumed(latest)));
  }

  private BlockRules rules(int height, List<String> previousWinners) {
    return new BlockRules(height, versionAt(height), previousWinners);
  }

  private OprVersion versionAt(int height) {
    return network
        .versionAt(height)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    network.name() + " starts at " + network.firstHeight()));
  }

  private static List<String> winners(Optional<GradedBlock> block) {
    return block.map(GradedBlock::winners).orElse(List.of());
  }

  private static boolean isPresumed(Optional<GradedBlock> block) {
    return block.filter(GradedBlock::isPresumed).isPresent();
  }
}
