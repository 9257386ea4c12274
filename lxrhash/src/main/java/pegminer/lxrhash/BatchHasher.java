package pegminer.lxrhash;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Hashes many inputs of one length together. One hash waits for each table read before it can ask
 * for the next; a batch makes the same read for every input at once, so the waits overlap.
 * Allocates nothing while hashing. Not safe to share between threads.
 */
public final class BatchHasher {
  private final LxrHash plain;
  private final int capacity;
  private final Inputs.Stored stored = new Inputs.Stored();
  private final Strip strip;
  private final Slice slice;
  private final Lookups immediate;
  private final @Nullable SharedHasher partitioning;

  BatchHasher(LxrHash plain, Arithmetic arithmetic, int capacity, boolean partitioned) {
    if (capacity < 1) {
      throw new IllegalArgumentException("a batch holds at least 1 input, not " + capacity);
    }
    this.plain = plain;
    this.capacity = capacity;
    this.strip = new Strip(plain, arithmetic, Math.min(capacity, Slice.WIDTH));
    this.slice = new Slice(capacity);
    this.immediate = new Lookups.Immediate(plain.table());
    this.partitioning =
        partitioned && capacity > Slice.WIDTH
            ? new SharedHasher(plain, arithmetic, capacity, 1, System::nanoTime)
            : null;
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
    if (partitioning != null && count > Slice.WIDTH) {
      return partitioning.hashAlone(inputs, length, count, out, pace);
    }
    stored.wrap(inputs, length);
    return stripByStrip(count, out, pace);
  }

  /**
   * Checks this hasher against the plain hash on its own table.
   *
   * @throws IllegalStateException if they disagree, which points to the JVM or the hardware
   */
  public void selfTest() {
    SelfTest.run(plain, capacity, this::leadingWords);
  }

  private int stripByStrip(int count, long[] out, Pace pace) {
    int lookups = Strip.lookups(plain, stored.length());
    for (int first = 0; first < count; first += Slice.WIDTH) {
      int width = Math.min(Slice.WIDTH, count - first);
      strip.begin(stored, first, width, slice, immediate);
      for (int lookup = 0; lookup < lookups; lookup++) {
        if (lookup % Step.LOOKUPS == 0) {
          double done = (first + (double) width * lookup / lookups) / count;
          if (pace.keep(done, count) <= first) {
            return first;
          }
        }
        strip.advance(slice, immediate);
      }
      System.arraycopy(strip.leadingWords(), 0, out, first, width);
    }
    return count;
  }
}
