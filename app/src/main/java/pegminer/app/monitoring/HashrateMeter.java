package pegminer.app.monitoring;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pegminer.miner.search.HashCounter;

/** The hashrate over the last quarter of an hour, from a sample every second or so. */
public final class HashrateMeter {
  public static final Duration SHORTEST = Duration.ofSeconds(10);
  public static final Duration LONGEST = Duration.ofMinutes(15);

  private final HashCounter counter;
  private final InstantSource clock;
  private final Deque<Sample> samples = new ArrayDeque<>();

  /** {@code total} goes on rising when threads come and go. */
  private record Sample(Instant at, double total, List<Double> byThread) {
    double of(int thread) {
      return thread < byThread.size() ? byThread.get(thread) : 0;
    }
  }

  /** The mean rate in a stretch that ended this long ago. */
  public record Point(Duration ago, double rate) {}

  public HashrateMeter(HashCounter counter, InstantSource clock) {
    this.counter = counter;
    this.clock = clock;
    samples.add(new Sample(clock.instant(), 0, counter.workByThread()));
  }

  public synchronized void sample() {
    Sample last = samples.getLast();
    List<Double> now = counter.workByThread();
    double more =
        IntStream.range(0, now.size()).mapToDouble(i -> Math.max(0, now.get(i) - last.of(i))).sum();
    samples.add(new Sample(clock.instant(), last.total() + more, now));
    while (samples.getFirst().at().isBefore(samples.getLast().at().minus(LONGEST))) {
      samples.removeFirst();
    }
  }

  /** Over the window, or as much of it as there has been. */
  public synchronized double rate(Duration window) {
    Sample first = startOf(window);
    return perSecond(samples.getLast().total() - first.total(), first, samples.getLast());
  }

  public synchronized Map<Integer, Double> ratesByThread(Duration window) {
    Sample first = startOf(window);
    Sample last = samples.getLast();
    return IntStream.range(0, last.byThread().size())
        .boxed()
        .collect(Collectors.toMap(i -> i, i -> perSecond(last.of(i) - first.of(i), first, last)));
  }

  /** Oldest first, at least {@code step} apart. */
  public synchronized List<Point> history(Duration step) {
    List<Point> points = new ArrayList<>();
    Sample from = samples.getFirst();
    for (Sample sample : samples) {
      if (!sample.at().isBefore(from.at().plus(step))) {
        points.add(
            new Point(
                Duration.between(sample.at(), clock.instant()),
                perSecond(sample.total() - from.total(), from, sample)));
        from = sample;
      }
    }
    return points;
  }

  private Sample startOf(Duration window) {
    Instant start = samples.getLast().at().minus(window);
    return samples.stream()
        .filter(sample -> !sample.at().isBefore(start))
        .findFirst()
        .orElseThrow();
  }

  private static double perSecond(double hashes, Sample from, Sample to) {
    long millis = Duration.between(from.at(), to.at()).toMillis();
    return millis <= 0 ? 0 : Math.max(0, hashes) * 1000 / (double) millis;
  }
}
