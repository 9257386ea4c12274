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
import java.util.Map;

/** The state of many hashes side by side: one array for each register, one lane for each hash. */
final class Lanes {
  private static final Register[] STATE = {A, P, Q, R, X};

  private final Map<Register, long[]> registers = new EnumMap<>(Register.class);
  private final long[][] words;

  /** As wide as {@code t} and {@code zero}, which all strips share so that they stay in cache. */
  Lanes(int hashBytes, long[] t, long[] zero) {
    for (Register register : STATE) {
      registers.put(register, new long[t.length]);
    }
    registers.put(T, t);
    registers.put(ZERO, zero);
    words = new long[hashBytes][t.length];
  }

  long[] of(Register register) {
    return requireNonNull(registers.get(register));
  }

  void resetFirst(long seed) {
    of(A)[0] = seed;
    of(P)[0] = 0;
    of(Q)[0] = 0;
    of(R)[0] = 0;
    for (long[] word : words) {
      word[0] = 0;
    }
  }

  void copyFirstToAll(int count) {
    for (Register register : STATE) {
      Arrays.fill(of(register), 0, count, of(register)[0]);
    }
    for (long[] word : words) {
      Arrays.fill(word, 0, count, word[0]);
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
