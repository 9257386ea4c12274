package pegminer.extras.p2p;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** A queue of a fixed size that never blocks its writer: when it is full, the oldest item goes. */
final class DroppingQueue<T> {
  private final BlockingQueue<T> items;
  private final AtomicLong dropped;

  DroppingQueue(int capacity, AtomicLong dropped) {
    this.items = new ArrayBlockingQueue<>(capacity);
    this.dropped = dropped;
  }

  void add(T item) {
    while (!items.offer(item)) {
      if (items.poll() != null) {
        dropped.incrementAndGet();
      }
    }
  }

  void drainTo(DroppingQueue<T> other) {
    for (T item = items.poll(); item != null; item = items.poll()) {
      other.add(item);
    }
  }

  T take() throws InterruptedException {
    return items.take();
  }

  Optional<T> poll(Duration patience) throws InterruptedException {
    return Optional.ofNullable(items.poll(patience.toNanos(), TimeUnit.NANOSECONDS));
  }
}
