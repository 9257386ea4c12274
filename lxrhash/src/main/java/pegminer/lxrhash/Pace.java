package pegminer.lxrhash;

/** Lets the caller of a long batch give up some of its inputs, or all, part-way. */
@FunctionalInterface
public interface Pace {
  /** Finishes every input. */
  Pace STEADY = (_, inputs) -> inputs;

  /**
   * Asked every few milliseconds at most, on the hashing thread.
   *
   * @param done the share of each input's work that is done, from 0 to 1
   * @param inputs how many are still being hashed
   * @return how many of the first inputs to go on with; 0 cancels the batch
   */
  int keep(double done, int inputs);
}
