package pegminer.lxrhash;

import static pegminer.lxrhash.Register.A;
import static pegminer.lxrhash.Register.H;
import static pegminer.lxrhash.Register.P;
import static pegminer.lxrhash.Register.Q;
import static pegminer.lxrhash.Register.X;
import static pegminer.lxrhash.Row.set;

import java.util.List;
import pegminer.lxrhash.Row.Term;

/** The hash's step as data, row for row as in the specification. Every kernel runs these rows. */
final class Step {
  static final List<Row> ROWS =
      List.of(
          set(P, shl(P, 9), shr(P, 1), of(A)).plusLookup(3, shr(A, 5), of(X)),
          set(P, shl(P, 5), shr(P, 3)).plusLookup(7, of(P), of(X)),
          set(P, shl(P, 7), shr(P, 7)).plusLookup(5, of(A), shr(P, 7)),
          set(P, shl(P, 11), shr(P, 5)).plusLookup(27, of(X), shr(A, 11), of(P)),
          set(H, of(P), of(A), shl(H, 7), shr(H, 13)),
          set(A, shl(A, 17), shr(A, 5), of(P)).plusLookup(3, of(A), shr(P, 27), of(X)),
          set(A, shl(A, 13), shr(A, 3)).plusLookup(7, of(A), of(P)),
          set(A, shl(A, 15), shr(A, 7)).plusLookup(11, shr(A, 7), of(P)),
          set(A, shl(A, 9), shr(A, 11)).plusLookup(3, of(X), of(A), of(P)),
          set(P, shl(P, 7), shr(P, 27), of(A)).plusLookup(13, shr(A, 3)),
          set(P, shl(P, 3), shr(P, 13)).plusLookup(11, of(P), of(X)),
          set(P, shl(P, 8), shr(P, 11)).plusLookup(9, of(A), shr(P, 11)),
          set(P, shl(P, 6), shr(P, 9)).plusLookup(3, of(X), of(A), of(P)),
          set(A, shl(A, 23), shr(A, 3), of(P)).plusLookup(7, of(A), of(X), shr(P, 3)),
          set(A, shl(A, 17), shr(A, 7)).plusLookup(5, of(A), shr(P, 3)),
          set(A, shl(A, 13), shr(A, 5)).plusLookup(1, shr(A, 5), of(P)),
          set(A, shl(A, 11), shr(A, 1)).plusLookup(7, of(X), of(A), of(P)),
          set(P, shl(P, 5), shr(P, 3), of(A)).plusLookup(6, shr(A, 7), shr(P, 3)),
          set(P, shl(P, 8), shr(P, 6)).plusLookup(11, of(P), of(X)),
          set(P, shl(P, 11), shr(P, 11)).plusLookup(5, of(A), shr(P, 11)),
          set(P, shl(P, 7), shr(P, 5)).plusLookup(17, of(X), shr(A, 7), of(A), of(P)),
          set(Q, shl(Q, 3), shr(Q, 17), of(P)).plusLookup(13, of(A), shr(Q, 5), of(X)),
          set(Q, shl(Q, 6), shr(Q, 13)).plusLookup(11, of(Q)),
          set(Q, shl(Q, 11), shr(Q, 11)).plusLookup(23, of(A), of(P), shr(Q, 11)),
          set(Q, shl(Q, 4), shr(Q, 23)).plusLookup(1, of(X), shr(A, 8), of(A), shr(Q, 10)),
          set(P, shl(Q, 3), shr(Q, 1), of(H), of(X)),
          set(A, shl(A, 9), shr(A, 7), shr(P, 1)).plusLookup(5, shr(Q, 1), of(H)));

  static final int LOOKUPS = (int) ROWS.stream().filter(Row::hasLookup).count();

  private Step() {}

  /** The next row that has a lookup, or the number of rows if none has. */
  static int nextLookupAfter(int row) {
    int next = row + 1;
    while (next < ROWS.size() && !ROWS.get(next).hasLookup()) {
      next++;
    }
    return next;
  }

  private static Term of(Register register) {
    return new Term(register, 0);
  }

  private static Term shl(Register register, int bits) {
    return new Term(register, bits);
  }

  private static Term shr(Register register, int bits) {
    return new Term(register, -bits);
  }
}
