package pegminer.grader;

import java.util.HexFormat;

/** The first eight bytes of a proof-of-work hash, big-endian and unsigned. Larger wins. */
public record Difficulty(long bits) implements Comparable<Difficulty> {
  public static final Difficulty ZERO = new Difficulty(0);

  @Override
  public int compareTo(Difficulty other) {
    return Long.compareUnsigned(bits, other.bits);
  }

  /** Sixteen hex digits. */
  @Override
  public String toString() {
    return HexFormat.of().toHexDigits(bits);
  }
}
