package pegminer.lxrhash;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Holds a kernel against the plain hash, on the table and the JVM that it will run on. */
final class SelfTest {
  private static final int INPUT_BYTES = 37;

  /** More than one slice, and not a whole number of vectors. */
  private static final int INPUTS = Slice.WIDTH + 67;

  @FunctionalInterface
  interface Subject {
    void leadingWords(byte[] inputs, int length, int count, long[] out);
  }

  private SelfTest() {}

  static void run(LxrHash plain, int capacity, Subject subject) {
    int count = Math.min(capacity, INPUTS);
    byte[] inputs = new byte[INPUT_BYTES * count];
    new SplittableRandom(count).nextBytes(inputs);
    long[] words = new long[count];
    subject.leadingWords(inputs, INPUT_BYTES, count, words);
    // An odd stride, so that every lane of a vector has its turn.
    for (int i = count - 1; i >= 0; i -= 17) {
      byte[] input = Arrays.copyOfRange(inputs, i * INPUT_BYTES, (i + 1) * INPUT_BYTES);
      if (words[i] != plain.leadingWord(input)) {
        throw new IllegalStateException("the kernel's self-test failed: it hashes wrongly here");
      }
    }
  }
}
