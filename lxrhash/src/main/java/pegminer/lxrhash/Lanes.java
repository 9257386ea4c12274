package pegminer.lxrhash;

import static java.util.Objects.requireNonNull;
import static pegminer.lxrhash.Register.A;
import static pegminer.lxrhash.Register.H;
import static pegminer.lxrhash.Register.P;
import static pegminer.lxrhash.Register.Q;
import static pegminer.lxrhash.Register.R;
import static pegminer.lxrhash.Register.T;
import static pegminer.lxrhash.Register.X;
import static pegminer.lxrhash.Register.ZERO;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The state of many hashes side by side: one array for each register, one lane for each hash. */
final class Lanes {
  private final Map<Register, long[]> registers = new EnumMap<>(Register.class);
  private final long[][] words;

  /** As wide as {@code t} and {@code zero}, which all strips share so that they stay in cache. */
  Lanes(int hashBytes, long[] t, long[] zero) {
    for (Register register : List.of(A, P, Q, R, X)) {
      registers.put(register, new long[t.length]);
    }
    registers.put(T, t);
    registers.put(ZERO, zero);
    words = new long[hashBytes][t.length];
  }

  long[] of(Register register) {
    return requireNonNull(registers.get(register));
  }

  void reset(long seed, int count) {
    Arrays.fill(of(A), 0, count, seed);
    Arrays.fill(of(P), 0, count, 0);
    Arrays.fill(of(Q), 0, count, 0);
    Arrays.fill(of(R), 0, count, 0);
    for (long[] word : words) {
      Arrays.fill(word, 0, count, 0);
    }
  }

  /** Makes register H stand for H[k]. */
  void selectWord(int k) {
    registers.put(H, words[k]);
  }

  void rotate() {
    long[] oldR = of(R);
    registers.put(R, of(Q));
    registers.put(Q, of(P));
    registers.put(P, oldR);
  }
}
