package pegminer.app.process;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.console.input.UsageException;

/**
 * The threads of a long-running command, and the one rule for a thread that fails. A step that
 * meets a bug is logged, is a problem until a step succeeds, and is followed by the next. Anything
 * else that a thread throws stops the process.
 */
public final class Threads implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(Threads.class);
  private static final Duration AFTER_A_BUG = Duration.ofMillis(100);

  /** A table build is not waited for any longer: it resumes from its last pass. */
  private static final Duration LONGEST_STOP = Duration.ofSeconds(3);

  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final Map<String, String> bugs = new ConcurrentHashMap<>();
  private final CompletableFuture<?> end;
  private volatile boolean closed;

  /** A piece of a thread's work. It may wait, and must end when it is interrupted. */
  @FunctionalInterface
  public interface Step {
    void run() throws IOException, InterruptedException;
  }

  /** {@code end} is given the failure that stops the process. */
  Threads(CompletableFuture<?> end) {
    this.end = end;
  }

  /** On a virtual thread, so that an interrupt also ends a read from a socket. */
  public void repeat(String name, Step step) {
    start(Thread.ofVirtual(), name, step);
  }

  /** On a platform thread, which keeps its time while virtual ones are busy grading. */
  public void every(String name, Duration interval, Step step) {
    start(
        Thread.ofPlatform().daemon(),
        name,
        () -> {
          Thread.sleep(interval);
          step.run();
        });
  }

  /** Runs a step on the calling thread, which may be a library's. Returns whether it succeeded. */
  public boolean take(String name, Step step) {
    try {
      step.run();
      bugs.remove(name);
      return true;
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    } catch (IOException | UsageException | Error e) {
      end.completeExceptionally(e);
    } catch (RuntimeException bug) {
      if (!bug.toString().equals(bugs.put(name, bug.toString())) && !closed) {
        log.error("the {} thread has hit a bug, and goes on", name, bug);
      }
    }
    return false;
  }

  /** Whether the process is stopping, which makes calls fail. */
  public boolean isClosed() {
    return closed;
  }

  Stream<Problem> problems() {
    return bugs.entrySet().stream()
        .map(
            bug ->
                Problem.Kind.FAILED_THREAD.of(
                    "the " + bug.getKey() + " thread fails with " + bug.getValue(),
                    "see the log, and report it"));
  }

  @Override
  public void close() {
    closed = true;
    threads.forEach(Thread::interrupt);
    try {
      for (Thread thread : threads) {
        thread.join(LONGEST_STOP);
      }
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }

  private void start(Thread.Builder kind, String name, Step step) {
    threads.add(
        kind.name(name)
            .start(
                () -> {
                  // A call to a node may swallow the interrupt.
                  while (!closed && !end.isCompletedExceptionally()) {
                    if (!take(name, step)) {
                      LockSupport.parkNanos(AFTER_A_BUG.toNanos());
                    }
                  }
                }));
  }
}
