package pegminer.lxrhash;

import static pegminer.lxrhash.Register.T;
import static pegminer.lxrhash.Register.X;
import static pegminer.lxrhash.Register.ZERO;

import java.util.Arrays;
import java.util.List;
import pegminer.lxrhash.Row.Term;

/**
 * Hashes that advance in lockstep through the specification's spin, absorb and reduce. A strip
 * stops at each lookup of the {@link Step}, having asked its {@link Lookups} for the bytes. For one
 * thread at a time, which brings its own {@link Slice}.
 */
final class Strip {
  private final Table table;
  private final Arithmetic arithmetic;
  private final Lanes lanes;
  private final int words;

  // The work in hand: inputs from number `first`, and the row of the step that is waiting for T.
  private Inputs inputs = new Inputs.Stored();
  private int length;
  private int common;
  private int first;
  private int count;
  private int step;
  private int row;

  Strip(LxrHash hash, Arithmetic arithmetic, int width) {
    this.table = hash.table();
    this.words = hash.sizeInBytes();
    this.arithmetic = arithmetic;
    this.lanes = new Lanes(words, width);
  }

  /** How often a hash of an input of this length must {@link #advance}. */
  static int lookups(LxrHash hash, int length) {
    return (length + hash.sizeInBytes()) * Step.LOOKUPS;
  }

  boolean isFinished() {
    return step == length + words;
  }

  /** Gives up all but the first lanes. */
  void keepFirst(int kept) {
    count = Math.min(count, kept);
  }

  /** Spins, and runs to the first lookup. */
  void begin(Inputs newInputs, int newFirst, int newCount, Slice slice, Lookups lookups) {
    inputs = newInputs;
    length = inputs.length();
    first = newFirst;
    count = newCount;
    // A miner's inputs differ only in their last bytes, so one lane spins the rest for all.
    common = inputs.commonPrefix(first, count);
    lanes.resetFirst(table.spec().seed());
    spin(0, common, 1);
    lanes.copyFirstToAll(count);
    spin(common, length, count);
    step = 0;
    row = 0;
    for (int at = 0; at < count; at += Slice.WIDTH) {
      int width = Math.min(Slice.WIDTH, count - at);
      loadX(step, at, width);
      ask(step, row, at, width, slice, lookups);
    }
  }

  /** Finishes the waiting row, and runs to the next lookup or, after the last, to the end. */
  void advance(Slice slice, Lookups lookups) {
    int nextRow = Step.nextLookupAfter(row);
    boolean stepEnds = nextRow == Step.ROWS.size();
    for (int at = 0; at < count; at += Slice.WIDTH) {
      int width = Math.min(Slice.WIDTH, count - at);
      lookups.answer(at, slice.t, width);
      for (int finished = row; finished < nextRow; finished++) {
        assign(Step.ROWS.get(finished), at, width, slice);
      }
      if (!stepEnds) {
        ask(step, nextRow, at, width, slice, lookups);
        continue;
      }
      if (step >= length && wordOf(step) < Long.BYTES) {
        outputByte(wordOf(step), at, width, slice.t);
      }
      if (step + 1 < length + words) {
        loadX(step + 1, at, width);
        ask(step + 1, 0, at, width, slice, lookups);
      }
    }
    step += stepEnds ? 1 : 0;
    row = stepEnds ? 0 : nextRow;
  }

  /** Of a finished strip: each lane's {@link LxrHash#leadingWord}, until the next begins. */
  long[] leadingWords() {
    long[] leading = lanes.x();
    Arrays.fill(leading, 0, count, 0);
    for (int k = 0; k < Math.min(words, Long.BYTES); k++) {
      long[] bytes = lanes.h(k);
      int shift = Long.SIZE - Byte.SIZE * (k + 1);
      for (int i = 0; i < count; i++) {
        leading[i] |= bytes[i] << shift;
      }
    }
    return leading;
  }

  private void spin(int from, int to, int width) {
    for (int position = from; position < to; position++) {
      long[] a = lanes.a(), p = lanes.p(position), h = lanes.h(position % words);
      for (int i = 0; i < width; i++) {
        long x = inputs.byteAt(first + i, position);
        long t = table.at(a[i] ^ x);
        a[i] = a[i] << 7 ^ a[i] >>> 5 ^ x << 20 ^ x << 16 ^ x ^ t << 20 ^ t << 12 ^ t << 4;
        p[i] = p[i] << 9 ^ p[i] >>> 3 ^ h[i];
        h[i] = p[i] ^ a[i];
      }
    }
  }

  /** The first steps absorb the input, and the rest reduce the words from the last down. */
  private int wordOf(int ofStep) {
    return ofStep < length ? ofStep % words : words - 1 - (ofStep - length);
  }

  private void loadX(int ofStep, int at, int width) {
    long[] x = lanes.x();
    if (ofStep >= length) {
      System.arraycopy(lanes.h(wordOf(ofStep)), at, x, at, width);
    } else if (!isConstant(X, ofStep)) {
      for (int i = at; i < at + width; i++) {
        x[i] = inputs.byteAt(first + i, ofStep);
      }
    }
  }

  /** No later step reads H[k], so it holds output byte k. */
  private void outputByte(int k, int at, int width, long[] t) {
    long[] h = lanes.h(k);
    System.arraycopy(h, at, t, 0, width);
    table.lookUp(t, width);
    System.arraycopy(t, 0, h, at, width);
    System.arraycopy(lanes.a(), at, t, 0, width);
    table.lookUp(t, width);
    for (int i = 0; i < width; i++) {
      h[at + i] ^= t[i];
    }
  }

  private void assign(Row finished, int at, int width, Slice slice) {
    bind(finished.terms(), step, at, slice);
    arithmetic.value(slice.operands, arrayOf(finished.target(), step, slice), at, width);
  }

  private void ask(int ofStep, int ofRow, int at, int width, Slice slice, Lookups lookups) {
    bind(Step.ROWS.get(ofRow).index(), ofStep, at, slice);
    arithmetic.index(slice.operands, slice.t, width);
    lookups.ask(at, slice.t, width);
  }

  private void bind(List<Term> terms, int ofStep, int at, Slice slice) {
    for (int i = 0; i < Operands.COUNT; i++) {
      Register register = terms.get(i).register();
      slice.operands.arrays[i] = arrayOf(register, ofStep, slice);
      slice.operands.starts[i] = register == T || isConstant(register, ofStep) ? 0 : at;
      slice.operands.distances[i] = terms.get(i).distance();
    }
  }

  /** Whether all lanes hold one value, which then need not be stored for each. */
  private boolean isConstant(Register register, int ofStep) {
    return register == ZERO || (register == X && ofStep < common);
  }

  private long[] arrayOf(Register register, int ofStep, Slice slice) {
    // The spin has rotated once for each input byte.
    int rotations = length + ofStep;
    return switch (register) {
      case A -> lanes.a();
      case P -> lanes.p(rotations);
      case Q -> lanes.q(rotations);
      case H -> lanes.h(wordOf(ofStep));
      case X -> isConstant(X, ofStep) ? slice.constant(inputs.byteAt(first, ofStep)) : lanes.x();
      case T -> slice.t;
      case ZERO -> slice.zero;
    };
  }
}
