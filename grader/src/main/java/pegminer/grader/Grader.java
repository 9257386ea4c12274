package pegminer.grader;

import java.util.List;
import java.util.function.UnaryOperator;

/** Grades one block as pegnetd does. Pure, and safe to share between threads. */
public final class Grader {
  private final UnaryOperator<List<PriceRecord>> truthful;

  public Grader(ProofOfWork proofOfWork) {
    this(proofOfWork::truthful);
  }

  Grader(UnaryOperator<List<PriceRecord>> truthful) {
    this.truthful = truthful;
  }

  /** Grades the block's {@code entries}, which must be all of them, in block order. */
  public GradedBlock grade(BlockRules rules, List<RawRecord> entries) {
    BlockGrading grading = begin(rules);
    grading.add(entries);
    return grading.finish(false);
  }

  BlockGrading begin(BlockRules rules) {
    return new BlockGrading(rules, truthful);
  }
}
