package pegminer.miner.round;

import java.io.IOException;

/**
 * Something that keeps the miner out of this block and that no node can mend, in words for the
 * operator.
 */
final class Obstacle extends IOException {
  Obstacle(String message) {
    super(message);
  }
}
