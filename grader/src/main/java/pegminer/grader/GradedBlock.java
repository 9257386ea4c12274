package pegminer.grader;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import pegminer.factom.Hash;

/** The outcome of one block. Immutable. */
public final class GradedBlock {
  /** An entry, and why it is not a valid record if it is not. */
  public record Verdict(Hash entryHash, Optional<Refusal> refusal) {}

  /**
   * A record whose proof of work was among the block's best 50.
   *
   * @param grade its distance from the averages in its last round; lower is better
   * @param payout base units of PEG, or 0 if it did not win
   */
  public record Placed(PriceRecord record, double grade, long payout) {}

  private final BlockRules rules;
  private final List<Verdict> entries;
  private final List<Placed> graded;
  private final List<PriceRecord> ungraded;
  private final boolean presumed;
  private final boolean disputed;

  GradedBlock(
      BlockRules rules,
      List<Verdict> entries,
      List<Placed> graded,
      List<PriceRecord> ungraded,
      boolean presumed,
      boolean disputed) {
    this.rules = rules;
    this.entries = List.copyOf(entries);
    this.graded = List.copyOf(graded);
    this.ungraded = List.copyOf(ungraded);
    this.presumed = presumed;
    this.disputed = disputed;
  }

  public BlockRules rules() {
    return rules;
  }

  /** Every entry, in block order. */
  public List<Verdict> entries() {
    return entries;
  }

  /** The entry hashes of the valid records, in block order, whether or not their claims hold. */
  public List<Hash> valid() {
    return entries.stream().filter(v -> v.refusal().isEmpty()).map(Verdict::entryHash).toList();
  }

  /** The graded records in their final order, winners first; empty if the block has no winners. */
  public List<Placed> graded() {
    return graded;
  }

  /**
   * The other valid records among the 500 highest claims, highest first. Their claims may be false.
   */
  public List<PriceRecord> ungraded() {
    return ungraded;
  }

  /** What the next block's records must name: this block's winners, or else the previous ones. */
  public List<String> winners() {
    return graded.isEmpty()
        ? rules.previousWinners()
        : graded.stream()
            .limit(rules.version().winners())
            .map(p -> p.record().shortHash())
            .toList();
  }

  /** The network's effort, judged by verified records alone; empty if the block has no winners. */
  public Optional<NetworkEffort> effort() {
    return graded.stream()
        .map(placed -> placed.record().difficulty())
        .min(Comparator.naturalOrder())
        .map(lowest -> new NetworkEffort(graded.size(), lowest));
  }

  /**
   * Whether it builds on previous winners taken from miners' word, not graded from the first block.
   */
  public boolean isPresumed() {
    return presumed;
  }

  /** Whether most of its verified proof of work names other previous winners than its rules do. */
  public boolean isDisputed() {
    return disputed;
  }
}
