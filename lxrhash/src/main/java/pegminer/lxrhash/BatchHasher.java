package pegminer.lxrhash;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Hashes many inputs of one length together. One hash waits for each table read before it can ask
 * for the next; a batch makes the same read for every input at once, so the waits overlap.
 * Allocates nothing while hashing. Not safe to share between threads.
 */
public final class BatchHasher {
  /** The widest vector there is: 2,048 bits. Strips are padded to it, so loops need no tail. */
  private static final int WIDEST_VECTOR = 32;

  private final LxrHash plain;
  private final int capacity;
  private final long[] t;
  private final Strip[] strips;
  private final @Nullable Buckets buckets;

  BatchHasher(LxrHash plain, Arithmetic arithmetic, int capacity, boolean partitioned) {
    if (capacity < 1) {
      throw new IllegalArgumentException("a batch holds at least 1 input, not " + capacity);
    }
    this.plain = plain;
    this.capacity = capacity;
    this.t = new long[Math.ceilDiv(Math.min(capacity, Strip.WIDTH), WIDEST_VECTOR) * WIDEST_VECTOR];
    long[] zero = new long[t.length];
    this.strips = new Strip[partitioned ? Math.ceilDiv(capacity, Strip.WIDTH) : 1];
    Arrays.setAll(strips, _ -> new Strip(plain, arithmetic, t, zero));
    this.buckets = partitioned ? new Buckets(plain.table(), strips.length) : null;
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
    leadingWords(inputs, length, count, out, Pace.STEADY);
  }

  /**
   * The same, but {@code pace} may cut the batch short.
   *
   * @return how many of the first inputs were finished; the rest of {@code out} means nothing
   */
  public int leadingWords(byte[] inputs, int length, int count, long[] out, Pace pace) {
    Objects.checkFromIndexSize(0, count, Math.min(capacity, out.length));
    Objects.checkFromIndexSize(0, (long) length * count, inputs.length);
    return buckets == null || count <= Strip.WIDTH
        ? stripByStrip(inputs, length, count, out, pace)
        : allStripsTogether(buckets, inputs, length, count, out, pace);
  }

  /**
   * Checks this hasher against the plain hash on its own table.
   *
   * @throws IllegalStateException if they disagree, which points to the JVM or the hardware
   */
  public void selfTest() {
    int length = 37;
    int count = Math.min(capacity, Strip.WIDTH + 67);
    byte[] inputs = new byte[length * count];
    new SplittableRandom(count).nextBytes(inputs);
    long[] words = new long[count];
    leadingWords(inputs, length, count, words);
    // An odd stride, so that every lane of a vector has its turn.
    for (int i = count - 1; i >= 0; i -= 17) {
      if (words[i] != plain.leadingWord(Arrays.copyOfRange(inputs, i * length, (i + 1) * length))) {
        throw new IllegalStateException("the kernel's self-test failed: it hashes wrongly here");
      }
    }
  }

  private int stripByStrip(byte[] inputs, int length, int count, long[] out, Pace pace) {
    Strip strip = strips[0];
    int lookups = lookups(length);
    for (int first = 0; first < count; first += Strip.WIDTH) {
      strip.begin(inputs, length, first, Math.min(Strip.WIDTH, count - first), out);
      for (int lookup = 0; lookup < lookups; lookup++) {
        if (lookup % Step.LOOKUPS == 0) {
          double done = (first + (double) strip.count() * lookup / lookups) / count;
          if (pace.keep(done, count) <= first) {
            return first;
          }
        }
        plain.table().lookUp(t, strip.count());
        strip.advance();
      }
    }
    return count;
  }

  private int allStripsTogether(
      Buckets reads, byte[] inputs, int length, int count, long[] out, Pace pace) {
    int kept = count;
    reads.clear();
    for (int s = 0; s * Strip.WIDTH < kept; s++) {
      strips[s].begin(
          inputs, length, s * Strip.WIDTH, Math.min(Strip.WIDTH, kept - s * Strip.WIDTH), out);
      reads.add(s, t, strips[s].count());
      kept = Math.clamp(pace.keep(0, kept), 0, kept);
    }
    int lookups = lookups(length);
    for (int lookup = 1; lookup <= lookups && kept > 0; lookup++) {
      reads.read();
      for (int s = 0; s * Strip.WIDTH < kept; s++) {
        reads.collect(s, t, strips[s].count());
        strips[s].advance();
        if (lookup < lookups) {
          reads.add(s, t, strips[s].count());
        }
      }
      if (lookup < lookups) {
        kept = Math.clamp(pace.keep((double) lookup / lookups, kept), 0, kept);
      }
    }
    return kept;
  }

  private int lookups(int length) {
    return (length + plain.sizeInBytes()) * Step.LOOKUPS;
  }
}
