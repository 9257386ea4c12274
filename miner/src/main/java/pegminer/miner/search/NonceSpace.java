package pegminer.miner.search;

import java.util.concurrent.atomic.AtomicLong;

/**
 * One job's nonces: a five-byte counter that threads draw ranges from, so no two share a nonce.
 * Processes with identical settings mine identical records, and stay apart by starting at random.
 * Four bytes would be too few for that, and every byte more costs 1.4% of the hashrate.
 */
final class NonceSpace {
  static final int NONCE_BYTES = 5;

  private final AtomicLong next;

  NonceSpace(long start) {
    this.next = new AtomicLong(start);
  }

  /** The first of {@code count} counter values that are the caller's alone. */
  long reserve(int count) {
    return next.getAndAdd(count);
  }

  /** Writes the counter's low bytes, big-endian. */
  static void write(long counter, byte[] target, int offset) {
    for (int i = 0; i < NONCE_BYTES; i++) {
      target[offset + i] = (byte) (counter >>> (Byte.SIZE * (NONCE_BYTES - 1 - i)));
    }
  }
}
