package pegminer.lxrhash;

import static pegminer.lxrhash.Register.A;
import static pegminer.lxrhash.Register.H;
import static pegminer.lxrhash.Register.P;
import static pegminer.lxrhash.Register.T;
import static pegminer.lxrhash.Register.X;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import pegminer.lxrhash.Row.Term;

/**
 * Hashes many inputs of one length in lockstep. One hash waits for each table read before it can
 * ask for the next; a batch makes the same read for every input together, so the waits overlap.
 * Allocates nothing while hashing. Not safe to share between threads.
 */
public final class BatchHasher {
  private final LxrHash plain;
  private final Table table;
  private final Arithmetic arithmetic;
  private final int capacity;
  private final Lanes lanes;
  private final long[][] operands = new long[4][];
  private final int[] distances = new int[4];

  BatchHasher(LxrHash plain, Arithmetic arithmetic, int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException("a batch holds at least 1 input, not " + capacity);
    }
    this.plain = plain;
    this.table = plain.table();
    this.arithmetic = arithmetic;
    this.capacity = capacity;
    this.lanes = new Lanes(capacity, plain.sizeInBytes());
  }

  public int capacity() {
    return capacity;
  }

  /**
   * Sets {@code out[i]} to the {@link LxrHash#leadingWord} of input {@code i}.
   *
   * @param inputs {@code count} inputs of {@code length} bytes each, end to end
   */
  public void leadingWords(byte[] inputs, int length, int count, long[] out) {
    Objects.checkFromIndexSize(0, count, Math.min(capacity, out.length));
    Objects.checkFromIndexSize(0, (long) length * count, inputs.length);
    int words = plain.sizeInBytes();
    lanes.reset(table.spec().seed(), count);
    for (int j = 0; j < length; j++) {
      loadInputByte(inputs, length, j, count);
      lanes.selectWord(j % words);
      spin(count);
      lanes.rotate();
    }
    for (int j = 0; j < length; j++) {
      loadInputByte(inputs, length, j, count);
      lanes.selectWord(j % words);
      step(count);
    }
    Arrays.fill(out, 0, count, 0);
    for (int k = words - 1; k >= 0; k--) {
      lanes.selectWord(k);
      System.arraycopy(lanes.of(H), 0, lanes.of(X), 0, count);
      step(count);
      if (k < Long.BYTES) {
        emitByte(k, out, count);
      }
    }
  }

  /**
   * Checks this hasher against the plain hash on its own table.
   *
   * @throws IllegalStateException if they disagree, which points to the JVM or the hardware
   */
  public void selfTest() {
    int length = 37;
    int count = Math.min(capacity, 67);
    byte[] inputs = new byte[length * count];
    new SplittableRandom(count).nextBytes(inputs);
    long[] words = new long[count];
    leadingWords(inputs, length, count, words);
    for (int i = 0; i < count; i++) {
      if (words[i] != plain.leadingWord(Arrays.copyOfRange(inputs, i * length, (i + 1) * length))) {
        throw new IllegalStateException("the kernel's self-test failed: it hashes wrongly here");
      }
    }
  }

  private void loadInputByte(byte[] inputs, int length, int position, int count) {
    long[] x = lanes.of(X);
    for (int i = 0; i < count; i++) {
      x[i] = inputs[i * length + position] & 0xFFL;
    }
  }

  private void spin(int count) {
    long[] a = lanes.of(A), p = lanes.of(P), h = lanes.of(H), xs = lanes.of(X);
    for (int i = 0; i < count; i++) {
      long x = xs[i];
      long t = table.at(a[i] ^ x);
      a[i] = a[i] << 7 ^ a[i] >>> 5 ^ x << 20 ^ x << 16 ^ x ^ t << 20 ^ t << 12 ^ t << 4;
      p[i] = p[i] << 9 ^ p[i] >>> 3 ^ h[i];
      h[i] = p[i] ^ a[i];
    }
  }

  private void step(int count) {
    for (int r = 0; r < Step.ROWS.size(); r++) {
      Row row = Step.ROWS.get(r);
      if (row.hasLookup()) {
        bind(row.index());
        arithmetic.index(operands, distances, lanes.of(T), count);
        table.lookUp(lanes.of(T), count);
      }
      bind(row.terms());
      arithmetic.value(operands, distances, lanes.of(row.target()), count);
    }
    lanes.rotate();
  }

  private void bind(List<Term> terms) {
    for (int i = 0; i < operands.length; i++) {
      operands[i] = lanes.of(terms.get(i).register());
      distances[i] = terms.get(i).distance();
    }
  }

  private void emitByte(int k, long[] out, int count) {
    long[] a = lanes.of(A), h = lanes.of(H);
    int place = Long.SIZE - Byte.SIZE * (k + 1);
    for (int i = 0; i < count; i++) {
      out[i] |= (table.at(a[i]) ^ table.at(h[i])) << place;
    }
  }
}
