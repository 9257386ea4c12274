package pegminer.lxrhash;

import java.util.Arrays;

/** The state of many hashes side by side: one array for each register, one lane for each hash. */
final class Lanes {
  private final long[] a;
  private final long[] x;
  private final long[][] pqr;
  private final long[][] words;

  Lanes(int hashBytes, int width) {
    int padded = Arithmetic.padded(width);
    a = new long[padded];
    x = new long[padded];
    pqr = new long[3][padded];
    words = new long[hashBytes][padded];
  }

  long[] a() {
    return a;
  }

  long[] x() {
    return x;
  }

  // A rotation moves no data: it changes which of the three arrays each name stands for.

  long[] p(int rotations) {
    return pqr[Math.floorMod(-rotations, 3)];
  }

  long[] q(int rotations) {
    return p(rotations - 1);
  }

  long[] h(int k) {
    return words[k];
  }

  void resetFirst(long seed) {
    a[0] = seed;
    for (long[] register : pqr) {
      register[0] = 0;
    }
    for (long[] word : words) {
      word[0] = 0;
    }
  }

  void copyFirstToAll(int count) {
    Arrays.fill(a, 0, count, a[0]);
    for (long[] register : pqr) {
      Arrays.fill(register, 0, count, register[0]);
    }
    for (long[] word : words) {
      Arrays.fill(word, 0, count, word[0]);
    }
  }
}
