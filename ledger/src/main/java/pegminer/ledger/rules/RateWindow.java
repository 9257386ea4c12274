package pegminer.ledger.rules;

import java.util.List;
import java.util.stream.Stream;
import pegminer.grader.fat2.Ticker;

/**
 * The blocks whose rates are averaged, oldest first, as a pegnetd that never restarted has them.
 */
public record RateWindow(List<Rated> blocks) {
  public static final RateWindow EMPTY = new RateWindow(List.of());
  public static final int LENGTH = 288;

  /** How many rates above 0 a token needs to have an average. */
  public static final int NEEDED = LENGTH / 2;

  /** A block that has rates. */
  public record Rated(int height, Rates rates) {}

  public RateWindow {
    blocks = List.copyOf(blocks);
  }

  /**
   * Directly after another block with rates, it keeps 288 blocks. After a gap, it keeps 288
   * heights.
   */
  public RateWindow plus(int height, Rates rates) {
    Stream<Rated> kept =
        latestHeight() == height - 1
            ? blocks.stream().skip(Math.max(0, blocks.size() - (LENGTH - 1)))
            : blocks.stream().filter(block -> block.height() > height - LENGTH);
    return new RateWindow(Stream.concat(kept, Stream.of(new Rated(height, rates))).toList());
  }

  /** 0 before any block has had rates. */
  public int latestHeight() {
    return blocks.isEmpty() ? 0 : blocks.getLast().height();
  }

  public Rates latest() {
    return blocks.isEmpty() ? Rates.NONE : blocks.getLast().rates();
  }

  /** How many more blocks must give the token a rate before it has an average. */
  public int blocksLacking(Ticker ticker) {
    int index = Tokens.indexOf(ticker);
    return (int)
        Math.max(0, NEEDED - blocks.stream().filter(block -> block.rates().at(index) != 0).count());
  }

  /** 0 if it has none. Rates of 0 count, and the sum wraps at 64 bits, as pegnetd's does. */
  long average(Ticker ticker) {
    return blocksLacking(ticker) > 0
        ? 0
        : Long.divideUnsigned(
            blocks.stream().mapToLong(block -> block.rates().of(ticker)).sum(), blocks.size());
  }
}
