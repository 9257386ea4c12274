package pegminer.lxrhash;

import static pegminer.lxrhash.Register.A;
import static pegminer.lxrhash.Register.H;
import static pegminer.lxrhash.Register.P;
import static pegminer.lxrhash.Register.T;
import static pegminer.lxrhash.Register.X;

import java.util.Arrays;
import java.util.List;
import pegminer.lxrhash.Row.Term;

/**
 * As many hashes as fit the first-level cache, advancing in lockstep. A strip stops at each of the
 * step's lookups with the indexes in register T, and goes on once T holds the bytes. How those are
 * read is its caller's business, and the only thing in which kernels differ.
 */
final class Strip {
  static final int WIDTH = 1024;

  private final Table table;
  private final Arithmetic arithmetic;
  private final Lanes lanes;
  private final int words;
  private final long[][] operands = new long[4][];
  private final int[] distances = new int[4];

  // The work in hand: inputs from number `first`, and the row of the step that is waiting for T.
  private byte[] inputs = {};
  private long[] out = {};
  private int length;
  private int common;
  private int first;
  private int count;
  private int step;
  private int row;

  Strip(LxrHash hash, Arithmetic arithmetic, long[] t, long[] zero) {
    this.table = hash.table();
    this.words = hash.sizeInBytes();
    this.arithmetic = arithmetic;
    this.lanes = new Lanes(words, t, zero);
  }

  int count() {
    return count;
  }

  /** Spins, and runs to the first lookup. */
  void begin(byte[] newInputs, int newLength, int newFirst, int newCount, long[] newOut) {
    inputs = newInputs;
    length = newLength;
    first = newFirst;
    count = newCount;
    out = newOut;
    Arrays.fill(out, first, first + count, 0);
    // A miner's inputs differ only in their last bytes, so one lane spins the rest for all.
    common = commonPrefix();
    lanes.resetFirst(table.spec().seed());
    spin(0, common, 1);
    lanes.copyFirstToAll(count);
    spin(common, length, count);
    step = 0;
    beginStep();
  }

  /** Finishes the waiting row, and runs to the next lookup or, after the last, to the end. */
  void advance() {
    do {
      Row finished = Step.ROWS.get(row++);
      bind(finished.terms());
      arithmetic.value(operands, distances, lanes.of(finished.target()), count);
    } while (row < Step.ROWS.size() && !Step.ROWS.get(row).hasLookup());
    if (row < Step.ROWS.size()) {
      computeIndexes();
      return;
    }
    endStep();
    if (step < length + words) {
      beginStep();
    }
  }

  /** The first steps absorb the input, and the rest reduce the words from the last down. */
  private void beginStep() {
    if (step < length) {
      takeInputByte(step, count);
    } else {
      lanes.selectWord(reducedWord());
      System.arraycopy(lanes.of(H), 0, lanes.of(X), 0, count);
    }
    row = 0;
    computeIndexes();
  }

  private void endStep() {
    lanes.rotate();
    if (step >= length && reducedWord() < Long.BYTES) {
      emitByte(reducedWord());
    }
    step++;
  }

  private int reducedWord() {
    return words - 1 - (step - length);
  }

  private void computeIndexes() {
    bind(Step.ROWS.get(row).index());
    arithmetic.index(operands, distances, lanes.of(T), count);
  }

  private void bind(List<Term> terms) {
    for (int i = 0; i < operands.length; i++) {
      operands[i] = lanes.of(terms.get(i).register());
      distances[i] = terms.get(i).distance();
    }
  }

  private int commonPrefix() {
    int start = first * length;
    int prefix = length;
    for (int i = 1, other = start + length; i < count; i++, other += length) {
      int difference =
          Arrays.mismatch(inputs, start, start + prefix, inputs, other, other + prefix);
      prefix = difference < 0 ? prefix : difference;
    }
    return prefix;
  }

  private void takeInputByte(int position, int width) {
    lanes.selectWord(position % words);
    long[] x = lanes.of(X);
    if (position < common) {
      Arrays.fill(x, 0, width, inputs[first * length + position] & 0xFFL);
      return;
    }
    for (int i = 0, at = first * length + position; i < width; i++, at += length) {
      x[i] = inputs[at] & 0xFFL;
    }
  }

  private void spin(int from, int to, int width) {
    for (int position = from; position < to; position++) {
      takeInputByte(position, width);
      spinOnce(width);
      lanes.rotate();
    }
  }

  private void spinOnce(int width) {
    long[] a = lanes.of(A), p = lanes.of(P), h = lanes.of(H), xs = lanes.of(X);
    for (int i = 0; i < width; i++) {
      long x = xs[i];
      long t = table.at(a[i] ^ x);
      a[i] = a[i] << 7 ^ a[i] >>> 5 ^ x << 20 ^ x << 16 ^ x ^ t << 20 ^ t << 12 ^ t << 4;
      p[i] = p[i] << 9 ^ p[i] >>> 3 ^ h[i];
      h[i] = p[i] ^ a[i];
    }
  }

  private void emitByte(int k) {
    long[] a = lanes.of(A), h = lanes.of(H);
    int place = Long.SIZE - Byte.SIZE * (k + 1);
    for (int i = 0; i < count; i++) {
      out[first + i] |= (table.at(a[i]) ^ table.at(h[i])) << place;
    }
  }
}
