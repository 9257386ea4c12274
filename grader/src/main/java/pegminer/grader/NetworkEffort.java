package pegminer.grader;

/**
 * How much hashing a block took, estimated from the difficulty found at one place.
 *
 * @param place counted from 1, in descending order of difficulty
 */
public record NetworkEffort(int place, Difficulty difficulty) {
  /** Eight minutes of a ten-minute block: the part that the Go miner hashes. */
  private static final double WINDOW_SECONDS = 480;

  private static final double ALL_DIFFICULTIES = 0x1p64;

  /** The hashes that all miners together made in the block. */
  public double hashes() {
    double harder = ALL_DIFFICULTIES - Unsigned.toDouble(difficulty.bits());
    return place * ALL_DIFFICULTIES / Math.max(1, harder);
  }

  /** Hashes a second, if blocks take ten minutes. */
  public double hashrate() {
    return hashes() / WINDOW_SECONDS;
  }

  /**
   * The difficulty that the same effort would put at place {@code cutoff}, below which a record is
   * not worth its credit. A cutoff of 0 or less sets no floor.
   */
  public Difficulty floor(int cutoff) {
    double share = 1 - cutoff / hashes();
    return cutoff <= 0 || share <= 0
        ? Difficulty.ZERO
        : new Difficulty(Unsigned.fromDouble(ALL_DIFFICULTIES * share));
  }
}
