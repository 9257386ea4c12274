package pegminer.lxrhash;

/** What a row of the {@link Step} can read. In a batch, each is an array with one word a lane. */
enum Register {
  A,
  P,
  Q,
  /** The word H[k] of the step in hand. */
  H,
  /** The step's input. */
  X,
  /** The table byte that the row looked up. */
  T,
  /** Always zero; fills the places that a row leaves empty. */
  ZERO
}
