package pegminer.app.process;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** A task on a thread of its own, every so often until it is closed. */
public final class Repeating implements AutoCloseable {
  private final ScheduledExecutorService thread;
  private final Future<?> runs;

  public Repeating(String name, Duration interval, Runnable task) {
    thread =
        Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name(name).daemon().factory());
    runs =
        thread.scheduleWithFixedDelay(
            task, interval.toMillis(), interval.toMillis(), TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    runs.cancel(false);
    thread.close();
  }
}
