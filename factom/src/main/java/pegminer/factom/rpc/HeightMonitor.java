package pegminer.factom.rpc;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches a node's block clock and tells listeners what changes. It reads the clock about twice a
 * minute, and closely only when a minute is due to end.
 */
public final class HeightMonitor implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(HeightMonitor.class);
  private static final Duration SHORTEST_PAUSE = Duration.ofMillis(10);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
  private static final Duration FIRST_RETRY = Duration.ofMillis(100);
  private static final Duration LAST_RETRY = Duration.ofSeconds(5);

  /** Where readings come from: {@link FactomdClient#clock}. */
  @FunctionalInterface
  public interface Source {
    BlockClock read() throws NodeException;
  }

  /**
   * Called on the monitor's thread, in the order declared here, and never for a state that has
   * already passed: when minutes or blocks are skipped, only the newest is announced.
   */
  public interface Listener {
    /** The node answers again after {@link #onError}. The minute is announced anew. */
    default void onRecovery(BlockClock now) {}

    /** The node reports an earlier place than before; the events that follow describe it. */
    default void onStepBack(BlockClock before, BlockClock now) {}

    /** Another block is being built. */
    default void onHeight(BlockClock now) {}

    /** Another block is the newest readable one; normally at the start of minute 1. */
    default void onSavedHeight(BlockClock now) {}

    /** Another minute, from 0 to 9, has begun. Minute 10 is not announced. */
    default void onMinute(BlockClock now) {}

    /** The node stopped answering. Called once for each outage. */
    default void onError(NodeException error) {}
  }

  private final Source source;
  private final List<Listener> listeners = new CopyOnWriteArrayList<>();
  private final Thread thread = Thread.ofVirtual().name("height-monitor").unstarted(this::run);
  private volatile boolean closed;
  private @Nullable BlockClock last;
  private @Nullable Duration retry;

  public HeightMonitor(Source source) {
    this.source = source;
  }

  public void addListener(Listener listener) {
    listeners.add(listener);
  }

  public void removeListener(Listener listener) {
    listeners.remove(listener);
  }

  /** Polls on a thread of its own until closed. */
  public void start() {
    thread.start();
  }

  /**
   * Reads the clock once and tells the listeners, for callers that do their own waiting in place of
   * {@link #start}.
   *
   * @return how long to wait before the next poll
   */
  public Duration poll() {
    BlockClock now;
    try {
      now = source.read();
    } catch (NodeException e) {
      return failed(e);
    }
    if (now.minute() < BlockClock.MINUTES) {
      announce(now);
    }
    return pauseAfter(now);
  }

  @Override
  public void close() {
    closed = true;
    thread.interrupt();
  }

  private void run() {
    try {
      while (!closed) {
        Thread.sleep(poll());
      }
    } catch (InterruptedException _) {
      // Closed.
    }
  }

  private Duration failed(NodeException error) {
    if (retry == null) {
      tell(listener -> listener.onError(error));
    }
    // On short blocks, a long wait would lose the block after the outage as well.
    Duration longest = last == null ? LAST_RETRY : min(LAST_RETRY, last.minuteLength());
    retry = min(longest, retry == null ? FIRST_RETRY : retry.multipliedBy(2));
    return retry;
  }

  private void announce(BlockClock now) {
    BlockClock before = last;
    boolean recovered = retry != null;
    last = now;
    retry = null;
    if (recovered) {
      tell(listener -> listener.onRecovery(now));
    }
    if (before != null
        && (place(now) < place(before) || now.savedHeight() < before.savedHeight())) {
      tell(listener -> listener.onStepBack(before, now));
    }
    if (before == null || now.height() != before.height()) {
      tell(listener -> listener.onHeight(now));
    }
    if (before == null || now.savedHeight() != before.savedHeight()) {
      tell(listener -> listener.onSavedHeight(now));
    }
    if (before == null || recovered || place(now) != place(before)) {
      tell(listener -> listener.onMinute(now));
    }
  }

  private void tell(Consumer<Listener> event) {
    for (Listener listener : listeners) {
      try {
        if (!closed) {
          event.accept(listener);
        }
      } catch (RuntimeException e) {
        log.error("a height listener failed", e);
      }
    }
  }

  private static Duration pauseAfter(BlockClock now) {
    Duration close = max(SHORTEST_PAUSE, now.minuteLength().dividedBy(200));
    Duration far = max(close, min(LONGEST_PAUSE, now.minuteLength().dividedBy(2)));
    boolean saveIsDue = now.minute() > 0 && now.savedHeight() == now.height() - 2;
    Duration untilDue =
        saveIsDue || now.minute() == BlockClock.MINUTES
            ? now.intoMinute().negated()
            : now.leftInMinute();
    // The longer a change is overdue, the likelier a stall, and the less it is worth asking.
    Duration pause = untilDue.isPositive() ? untilDue : untilDue.negated().dividedBy(4);
    return max(close, min(far, pause));
  }

  private static long place(BlockClock clock) {
    return (long) clock.height() * BlockClock.MINUTES + clock.minute();
  }

  private static Duration min(Duration a, Duration b) {
    return a.compareTo(b) <= 0 ? a : b;
  }

  private static Duration max(Duration a, Duration b) {
    return a.compareTo(b) >= 0 ? a : b;
  }
}
