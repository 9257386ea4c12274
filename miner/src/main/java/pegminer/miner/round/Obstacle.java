package pegminer.miner.round;

/** Something that keeps the miner out of this block, in words for the operator. */
final class Obstacle extends Exception {
  Obstacle(String message) {
    super(message, null, false, false);
  }
}
