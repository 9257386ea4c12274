package pegminer.lxrhash;

/** Lets the caller of a long batch give up some of its inputs, or all, part-way. */
@FunctionalInterface
public interface Pace {
  /** Finishes every input. */
  Pace STEADY = (_, inputs) -> inputs;

  /**
   * Asked between lookups, on a hashing thread. In a batch of millions, a lookup takes about a
   * tenth of a second.
   *
   * @param done the share of each input's work that is done, from 0 to 1
   * @param inputs how many are still being hashed
   * @return how many of the first inputs to go on with; 0 cancels the batch
   */
  int keep(double done, int inputs);
}
