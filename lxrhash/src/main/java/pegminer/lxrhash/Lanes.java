package pegminer.lxrhash;

import static java.util.Objects.requireNonNull;
import static pegminer.lxrhash.Register.H;
import static pegminer.lxrhash.Register.P;
import static pegminer.lxrhash.Register.Q;
import static pegminer.lxrhash.Register.R;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** The state of many hashes side by side: one array for each register, one lane for each hash. */
final class Lanes {
  /** The widest vector there is: 2,048 bits. Arrays are padded to it, so loops need no tail. */
  private static final int WIDEST_VECTOR = 32;

  private final Map<Register, long[]> registers = new EnumMap<>(Register.class);
  private final long[][] words;

  Lanes(int capacity, int hashBytes) {
    int padded = Math.ceilDiv(capacity, WIDEST_VECTOR) * WIDEST_VECTOR;
    for (Register register : Register.values()) {
      registers.put(register, new long[padded]);
    }
    words = new long[hashBytes][padded];
  }

  long[] of(Register register) {
    return requireNonNull(registers.get(register));
  }

  void reset(long seed, int count) {
    Arrays.fill(of(Register.A), 0, count, seed);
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
