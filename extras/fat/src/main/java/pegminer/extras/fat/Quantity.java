package pegminer.extras.fat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** What an address gives or gets. */
public sealed interface Quantity {
  /** How many base units, or how many tokens. */
  BigInteger count();

  /** An amount of a FAT-0 token, in its base units. */
  record Units(BigInteger count) implements Quantity {
    public Units {
      requireUnsigned64(count);
    }
  }

  /** Some of a FAT-1 token's numbered pieces, in ascending ranges. Those that touch are joined. */
  record Pieces(List<Range> ranges) implements Quantity {
    public Pieces {
      List<Range> joined = new ArrayList<>();
      for (Range next : ranges.stream().sorted(Comparator.comparing(Range::first)).toList()) {
        int gap =
            joined.isEmpty()
                ? 1
                : next.first().compareTo(joined.getLast().last().add(BigInteger.ONE));
        if (gap < 0) {
          throw new IllegalArgumentException("the id " + next.first() + " is there twice");
        }
        joined.add(gap == 0 ? new Range(joined.removeLast().first(), next.last()) : next);
      }
      ranges = List.copyOf(joined);
    }

    /** Reads ids and ranges of them, as in {@code 1-5,9}. */
    public static Pieces parse(String text) {
      List<Range> ranges = new ArrayList<>();
      for (String part : text.split(",", -1)) {
        if (!part.matches("\\d{1,20}(-\\d{1,20})?")) {
          throw new IllegalArgumentException("ids are written as in 1-5,9");
        }
        ranges.add(
            new Range(
                new BigInteger(part.replaceFirst("-.*", "")),
                new BigInteger(part.replaceFirst(".*-", ""))));
      }
      return new Pieces(ranges);
    }

    @Override
    public BigInteger count() {
      return ranges.stream()
          .map(range -> range.last().subtract(range.first()).add(BigInteger.ONE))
          .reduce(BigInteger.ZERO, BigInteger::add);
    }

    @Override
    public String toString() {
      return ranges.stream().map(Range::toString).collect(Collectors.joining(","));
    }
  }

  /** Both ends are in it. */
  record Range(BigInteger first, BigInteger last) {
    public Range {
      requireUnsigned64(first);
      requireUnsigned64(last);
      if (first.compareTo(last) > 0) {
        throw new IllegalArgumentException("a range goes upwards");
      }
    }

    @Override
    public String toString() {
      return first.equals(last) ? first.toString() : first + "-" + last;
    }
  }

  private static void requireUnsigned64(BigInteger number) {
    if (number.signum() < 0 || number.bitLength() > Long.SIZE) {
      throw new IllegalArgumentException("an amount or an id must fit in 64 bits");
    }
  }
}
