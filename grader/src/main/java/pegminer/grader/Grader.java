package pegminer.grader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import okio.ByteString;
import pegminer.factom.Hash;
import pegminer.grader.GradedBlock.Verdict;

/** Grades one block as pegnetd does. Pure, and safe to share between threads. */
public final class Grader {
  private static final int MOST_GRADED = 50;

  private final UnaryOperator<List<PriceRecord>> truthful;

  private record Work(Hash oprHash, ByteString nonce) {}

  public Grader(ProofOfWork proofOfWork) {
    this(proofOfWork::truthful);
  }

  Grader(UnaryOperator<List<PriceRecord>> truthful) {
    this.truthful = truthful;
  }

  /** Grades the block's {@code entries}, which must be all of them, in block order. */
  public GradedBlock grade(BlockRules rules, List<RawRecord> entries) {
    List<Verdict> verdicts = new ArrayList<>();
    List<PriceRecord> distinct = new ArrayList<>();
    Set<Work> seen = new HashSet<>();
    for (RawRecord entry : entries) {
      try {
        PriceRecord record = rules.validate(entry);
        verdicts.add(new Verdict(entry.entryHash(), Optional.empty()));
        // The first keeps its place even if its claim proves false and its twin's is true.
        if (seen.add(new Work(record.oprHash(), record.nonce()))) {
          distinct.add(record);
        }
      } catch (InvalidRecordException e) {
        verdicts.add(new Verdict(entry.entryHash(), Optional.of(e.refusal())));
      }
    }
    List<PriceRecord> proven = strongestProven(distinct);
    boolean hasWinners = proven.size() >= rules.version().winners();
    return new GradedBlock(
        rules, verdicts, hasWinners ? Elimination.rank(rules.version(), proven) : List.of());
  }

  /** Hashes down from the highest claim until enough hold; the rest are never hashed. */
  private List<PriceRecord> strongestProven(List<PriceRecord> records) {
    records.sort(Comparator.comparing(PriceRecord::difficulty).reversed());
    List<PriceRecord> proven = new ArrayList<>();
    int hashed = 0;
    while (hashed < records.size() && proven.size() < MOST_GRADED) {
      // A flood of false claims widens the batches, or the last place would be sought one by one.
      int falseClaims = hashed - proven.size();
      int wanted = Math.clamp(falseClaims / 8, MOST_GRADED - proven.size(), ProofOfWork.BATCH);
      int end = Math.min(records.size(), hashed + wanted);
      proven.addAll(truthful.apply(records.subList(hashed, end)));
      hashed = end;
    }
    return proven.subList(0, Math.min(proven.size(), MOST_GRADED));
  }
}
