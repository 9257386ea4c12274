package pegminer.miner.search;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Hashes a second on all threads together, against the size of a batch.
 *
 * @param small with a small batch on each thread; 0 where those are only to fill gaps
 * @param shared with one batch for all threads, by its nonces
 */
public record RateCurve(double small, NavigableMap<Integer, Double> shared) {
  /** A first guess for each thread, which the first batch corrects. */
  private static final double USUAL_RATE = 40_000;

  public RateCurve {
    if (shared.isEmpty()) {
      throw new IllegalArgumentException("a curve needs a point");
    }
    shared = Collections.unmodifiableNavigableMap(new TreeMap<>(shared));
  }

  /** For a kernel that was asked for rather than measured: the larger a batch, the better. */
  public static RateCurve guessed(int threads) {
    return new RateCurve(0, new TreeMap<>(Map.of(1, USUAL_RATE * threads)));
  }

  /** Between two points, each doubling gains alike. Beyond the last, nothing is assumed to. */
  public double at(double nonces) {
    int size = (int) Math.clamp(nonces, shared.firstKey(), shared.lastKey());
    Map.Entry<Integer, Double> below = shared.floorEntry(size);
    Map.Entry<Integer, Double> above = shared.higherEntry(size);
    if (above == null) {
      return below.getValue();
    }
    double part =
        Math.log((double) size / below.getKey())
            / Math.log((double) above.getKey() / below.getKey());
    return below.getValue() + part * (above.getValue() - below.getValue());
  }

  /** The largest batch, up to {@code most}, that takes no longer than this. */
  public int noncesIn(double seconds, int most) {
    int fits = 0;
    for (int step = Integer.highestOneBit(most); step > 0; step /= 2) {
      int more = fits + step;
      fits = more <= most && more <= at(more) * seconds ? more : fits;
    }
    return fits;
  }

  public RateCurve times(double factor) {
    NavigableMap<Integer, Double> scaled = new TreeMap<>(shared);
    scaled.replaceAll((_, rate) -> rate * factor);
    return new RateCurve(small * factor, scaled);
  }
}
