package pegminer.lxrhash;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * One assignment of the {@link Step}: the target becomes the XOR of the terms. Rows are padded to
 * one shape, so that a kernel needs one loop for all values and one for all indexes.
 *
 * @param terms four: two to shift left, then two to shift right
 * @param index four to shift right, whose XOR is where T is read; none if the row has no lookup
 */
record Row(Register target, List<Term> terms, List<Term> index) {
  /** A register shifted left, or right where the shift is negative. */
  record Term(Register register, int shift) {
    int distance() {
      return Math.abs(shift);
    }
  }

  /** A row without a lookup. */
  static Row set(Register target, Term... terms) {
    return new Row(target, arranged(Arrays.asList(terms)), List.of());
  }

  /** This row with one more term: the byte at {@code index}, shifted left. */
  Row plusLookup(int shift, Term... index) {
    List<Term> all = new ArrayList<>(terms);
    all.removeIf(term -> term.register() == Register.ZERO);
    all.add(new Term(Register.T, shift));
    return new Row(target, arranged(all), arranged(Arrays.asList(index)));
  }

  boolean hasLookup() {
    return !index.isEmpty();
  }

  /** Left shifts first and right shifts last; unshifted terms and padding suit either side. */
  private static List<Term> arranged(List<Term> terms) {
    List<Term> four = new ArrayList<>(terms);
    while (four.size() < 4) {
      four.add(new Term(Register.ZERO, 0));
    }
    four.sort(Comparator.comparingInt(Term::shift).reversed());
    return List.copyOf(four);
  }
}
