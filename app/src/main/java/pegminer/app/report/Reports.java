package pegminer.app.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import okio.ByteString;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.BlockStore;
import pegminer.grader.GradedBlock;
import pegminer.miner.opr.OwnRecords;

/** The stored chain of one network. It reads a block at a time, so a long range needs no memory. */
public final class Reports {
  private final BlockStore store;

  /** Heights, both ends included. */
  public record Range(int from, int to) {
    public static final Range ALL = new Range(0, Integer.MAX_VALUE);

    @Override
    public String toString() {
      return from == to ? Integer.toString(from) : from + " to " + to;
    }
  }

  /** An entry that is in a stored block. Only valid ones are stored whole. */
  public record Found(Hash entryHash, GradedBlock block, Optional<StoredRecord> stored) {}

  public Reports(BlockStore store) {
    this.store = store;
  }

  public List<Integer> heights(Range range) throws IOException {
    return store.heights(range.from(), range.to(), "");
  }

  public Optional<GradedBlock> block(int height) throws IOException {
    return store.at(height);
  }

  /** 0 in an empty store. */
  public int newestHeight() throws IOException {
    return heights(Range.ALL).reversed().stream().findFirst().orElse(0);
  }

  /** The KeyMR of block 1 of the network that is stored, if that is known. */
  public Optional<Hash> network() throws IOException {
    return store.network();
  }

  public Optional<GradedBlock> newest() throws IOException {
    List<Integer> heights = heights(Range.ALL);
    return heights.isEmpty() ? Optional.empty() : block(heights.getLast());
  }

  /** Known if the block, or the one before it, is stored. */
  public Optional<List<String>> previousWinnersAt(int height) throws IOException {
    Optional<GradedBlock> block = block(height);
    return block.isPresent()
        ? block.map(found -> found.rules().previousWinners())
        : block(height - 1).map(GradedBlock::winners);
  }

  /** By an entry hash or a short hash, in hex. */
  public Optional<Found> entry(String hash) throws IOException {
    ByteString start = ByteString.decodeHex(hash);
    Optional<Integer> height = store.heightOf(start);
    Optional<GradedBlock> block = height.isEmpty() ? Optional.empty() : block(height.get());
    return block.flatMap(
        found ->
            found.entries().stream()
                .map(GradedBlock.Verdict::entryHash)
                .filter(entry -> entry.bytes().startsWith(start))
                .findFirst()
                .map(
                    entry ->
                        new Found(
                            entry,
                            found,
                            StoredRecord.allIn(found).stream()
                                .filter(s -> s.record().entryHash().equals(entry))
                                .findFirst())));
  }

  /**
   * Hands over the records with this id or payout address, oldest first, while {@code more} is
   * true.
   */
  public void recordsBy(String miner, Range range, Predicate<StoredRecord> more)
      throws IOException {
    for (int height : store.heights(range.from(), range.to(), miner)) {
      for (StoredRecord stored : block(height).map(StoredRecord::allIn).orElse(List.of())) {
        if (stored.isBy(miner) && !more.test(stored)) {
          return;
        }
      }
    }
  }

  /** Of the records with this id or payout address that pass {@code counts}. */
  public Performance performance(String miner, Range range, Predicate<StoredRecord> counts)
      throws IOException {
    Performance performance = new Performance();
    recordsBy(
        miner,
        range,
        stored -> {
          if (counts.test(stored)) {
            performance.add(stored);
          }
          return true;
        });
    return performance;
  }

  /** What was paid to the address. A stranger's id that only spells it does not count. */
  public Performance winnings(FactoidAddress address, Range range) throws IOException {
    return performance(
        address.toString(), range, stored -> new OwnRecords(address).test(stored.record()));
  }

  /** The stretches of the range in which no block is missing. */
  public List<Range> coverage(Range range) throws IOException {
    Set<Integer> starts = new HashSet<>(store.heightsAfterGaps());
    List<Range> stretches = new ArrayList<>();
    for (int height : heights(range)) {
      boolean fresh = stretches.isEmpty() || starts.contains(height);
      stretches.add(new Range(fresh ? height : stretches.removeLast().from(), height));
    }
    return stretches;
  }
}
