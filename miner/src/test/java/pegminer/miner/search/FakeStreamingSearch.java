package pegminer.miner.search;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import pegminer.grader.Difficulty;

/** Hashes nothing, and hands over the batches of finds that a test gives it. */
public final class FakeStreamingSearch implements StreamingSearch {
  public final Queue<List<Find>> batches = new ConcurrentLinkedQueue<>();
  public final List<Job> jobs = new CopyOnWriteArrayList<>();
  public final AtomicInteger finishes = new AtomicInteger();

  @Override
  public void start(Job job) {
    jobs.add(job);
  }

  @Override
  public List<Find> takeFinds() {
    return Objects.requireNonNullElse(batches.poll(), List.of());
  }

  @Override
  public void moveDeadline(Instant deadline) {}

  @Override
  public void setFloor(Difficulty floor) {}

  @Override
  public void cancel() {}

  @Override
  public void finish() {
    finishes.incrementAndGet();
  }

  @Override
  public long hashes() {
    return 0;
  }

  @Override
  public List<Double> workByThread() {
    return List.of();
  }
}
