package pegminer.miner.round;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import pegminer.factom.Hash;
import pegminer.grader.GradedBlock;
import pegminer.grader.Refusal;

/** What became of a record of ours. */
public enum RecordOutcome {
  WON("it won"),
  OUTGRADED(
      "its prices were further from the average than the winners', or as near with less work"),
  OUTHASHED("its difficulty was not among the best 50"),
  NO_WINNERS("the block had too few records to have winners"),
  INVALID("the grader refused it"),
  NOT_LANDED("it did not get into the block");

  private final String description;

  RecordOutcome(String description) {
    this.description = description;
  }

  /**
   * An outcome, with what led to it.
   *
   * @param place counted from 1; empty for a record that was not graded
   */
  public record Detail(RecordOutcome outcome, Optional<Integer> place, Optional<Refusal> refusal) {
    /** In words, with the grader's reason if it has one. */
    public String explanation() {
      return outcome.description + refusal.map(why -> ": " + why.description()).orElse("");
    }
  }

  /** Of any entry that may be in the block. */
  public static RecordOutcome of(Hash entryHash, GradedBlock block) {
    return detailOf(entryHash, block).outcome();
  }

  public static Detail detailOf(Hash entryHash, GradedBlock block) {
    Optional<GradedBlock.Verdict> verdict =
        block.entries().stream().filter(v -> v.entryHash().equals(entryHash)).findFirst();
    if (verdict.isEmpty() || verdict.get().refusal().isPresent()) {
      return new Detail(
          verdict.isEmpty() ? NOT_LANDED : INVALID,
          Optional.empty(),
          verdict.flatMap(GradedBlock.Verdict::refusal));
    }
    Optional<Integer> place = place(entryHash, block);
    return new Detail(ofValid(place, block), place, Optional.empty());
  }

  /** Of a valid record, given its {@link #place}. */
  public static RecordOutcome ofValid(Optional<Integer> graded, GradedBlock block) {
    return graded
        .map(place -> block.graded().get(place - 1).payout() > 0 ? WON : OUTGRADED)
        .orElse(block.graded().isEmpty() ? NO_WINNERS : OUTHASHED);
  }

  /** Counted from 1; empty for a record that was not graded. */
  public static Optional<Integer> place(Hash entryHash, GradedBlock block) {
    return IntStream.range(0, block.graded().size())
        .filter(i -> block.graded().get(i).record().entryHash().equals(entryHash))
        .mapToObj(i -> i + 1)
        .findFirst();
  }

  /** The outcome in words, with the grader's reason if it has one. */
  public static String explain(Hash entryHash, GradedBlock block) {
    return detailOf(entryHash, block).explanation();
  }

  /** As metrics and JSON spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
