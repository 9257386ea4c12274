package pegminer.devnet;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.BiPredicate;
import pegminer.factom.Hash;

/** Messages that wait for something else to arrive. When it is full, the oldest makes way. */
final class HoldingQueue<T> {
  private record Held<T>(T message, Instant since) {}

  private final SequencedMap<Hash, Held<T>> held = new LinkedHashMap<>();
  private final int capacity;

  HoldingQueue(int capacity) {
    this.capacity = capacity;
  }

  void put(Hash id, T message, Instant since) {
    held.put(id, new Held<>(message, since));
    if (held.size() > capacity) {
      held.pollFirstEntry();
    }
  }

  Optional<T> get(Hash id) {
    return Optional.ofNullable(held.get(id)).map(Held::message);
  }

  void remove(Hash id) {
    held.remove(id);
  }

  /** Offers each message to {@code accept}, oldest first, and says whether any was taken. */
  boolean release(BiPredicate<Hash, T> accept) {
    return held.entrySet()
        .removeIf(entry -> accept.test(entry.getKey(), entry.getValue().message()));
  }

  void dropOlderThan(Instant limit) {
    held.values().removeIf(message -> message.since().isBefore(limit));
  }
}
