package pegminer.polling;

import java.util.Optional;

/**
 * How one source has done on one asset, block by block.
 *
 * @param quoted its price for the last block, if it had a live one
 * @param unconfirmed whether that of the block before was over the tolerance from the winners', or
 *     was never compared with theirs
 * @param contradictions blocks running in which it was outside the band and another quote inside
 * @param gap how far the others had moved from its unchanged price, when that was last counted
 * @param movesMissed how often that gap has changed
 * @param soundBlocks blocks running in which it agreed with the winners, or else with the others
 */
record SourceStanding(
    Optional<Price> quoted,
    boolean unconfirmed,
    int contradictions,
    double gap,
    int movesMissed,
    int soundBlocks,
    Optional<Demotion> demotion) {
  static final SourceStanding NEW =
      new SourceStanding(Optional.empty(), true, 0, 0, 0, 0, Optional.empty());

  private static final int CONTRADICTIONS_TO_DEMOTE = 2;

  /** One step apart may be the other source's fault, so it takes several. */
  private static final int MOVES_OF_A_FROZEN_SOURCE = 3;

  /** Less than this may be noise. */
  private static final double LEAST_MOVE = 0.0015;

  private static final int SOUND_BLOCKS_TO_RESTORE = 3;

  /**
   * The block that it last quoted for is graded.
   *
   * @param anotherWasRight whether any source's quote was inside the band
   */
  SourceStanding graded(Optional<Double> consensus, boolean anotherWasRight, double tolerance) {
    Optional<Double> error = quoted.flatMap(price -> consensus.map(price::distanceFrom));
    boolean confirmed = error.filter(e -> e <= tolerance).isPresent();
    boolean contradicted = anotherWasRight && error.filter(e -> e > Price.BAND).isPresent();
    return new SourceStanding(
        quoted,
        !confirmed,
        contradicted ? contradictions + 1 : 0,
        gap,
        movesMissed,
        soundBlocks,
        demotion);
  }

  /**
   * It gives this price for the next block.
   *
   * @param others the median of the independent sources' quotes, if there are any
   */
  SourceStanding quoting(Price price, Optional<Double> others, double tolerance) {
    double distance = others.map(price::distanceFrom).orElse(0.0);
    boolean unchanged = quoted.equals(Optional.of(price));
    boolean othersMoved = unchanged && Math.abs(distance - gap) >= LEAST_MOVE;
    int moves = unchanged ? movesMissed + (othersMoved ? 1 : 0) : 0;
    boolean frozen =
        moves >= MOVES_OF_A_FROZEN_SOURCE
            && unconfirmed
            && (distance > tolerance || demotion.isPresent());
    boolean inDoubt = frozen || contradictions > 0 || (unconfirmed && distance > tolerance);
    int sound = inDoubt ? 0 : Math.min(soundBlocks + 1, SOUND_BLOCKS_TO_RESTORE);
    Optional<Demotion> cause =
        frozen
            ? Optional.of(Demotion.FROZEN)
            : Optional.of(Demotion.CONTRADICTED)
                .filter(_ -> contradictions >= CONTRADICTIONS_TO_DEMOTE);
    return new SourceStanding(
        Optional.of(price),
        unconfirmed,
        contradictions,
        unchanged && !othersMoved ? gap : distance,
        moves,
        sound,
        demotion.filter(_ -> sound < SOUND_BLOCKS_TO_RESTORE).or(() -> cause));
  }

  /** It has no live quote for the next block, which neither earns nor costs it its place. */
  SourceStanding silent() {
    return new SourceStanding(Optional.empty(), true, 0, 0, 0, soundBlocks, demotion);
  }
}
