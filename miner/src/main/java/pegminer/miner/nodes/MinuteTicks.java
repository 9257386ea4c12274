package pegminer.miner.nodes;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.stream.Stream;
import pegminer.factom.rpc.BlockClock;

/**
 * Finds the ticks on which a node's minutes end. A leader's are the multiples of the minute's
 * length in its Unix time, however late a minute began. A follower sees them later by its lag, and
 * moved by the error of its clock. So they are learned from when its latest minutes began.
 */
final class MinuteTicks {
  private static final int MINUTES_REMEMBERED = 7;

  /** How far past a multiple each minute began, in nanoseconds. */
  private final Deque<Long> offsets = new ArrayDeque<>();

  private long lastPlace = Long.MIN_VALUE;
  private Instant lastBegan = Instant.EPOCH;
  private ClockReading.Timing last = ClockReading.Timing.ON_TIME;

  /** Takes the first reading of each minute, and the first after an outage. */
  ClockReading.Timing observe(ClockReading reading) {
    BlockClock clock = reading.clock();
    long length = clock.minuteLength().toNanos();
    Instant began = clock.nodeTime().minus(clock.intoMinute());
    if (reading.place() == lastPlace && began.equals(lastBegan)) {
      return last;
    }
    long offset = Math.floorMod(began.getEpochSecond() * 1_000_000_000 + began.getNano(), length);
    boolean follows = reading.place() == lastPlace + 1;
    // A minute that began late says nothing of the ticks, and half of all minutes may.
    if (!follows || !began.isAfter(lastBegan.plusNanos(length + length / 20))) {
      offsets.addLast(offset);
    }
    if (offsets.size() > MINUTES_REMEMBERED) {
      offsets.removeFirst();
    }
    long usual = usualOffset(length);
    long late = Math.floorMod(offset - usual, length);
    // Just before a tick is either very late or a little early, which the minute before can tell.
    // Until the ticks are known, a slow clock can make it look early by more than a little.
    boolean lastOverran =
        follows && began.isAfter(lastBegan.minus(last.late()).plusNanos(length + length / 4));
    boolean couldBeEarly = offsets.size() <= 2 ? late > length / 2 : late > length - length / 10;
    if (couldBeEarly && !lastOverran) {
      late = 0;
    }
    lastPlace = reading.place();
    lastBegan = began;
    // A wrong clock cannot be told from lag, and a slow one hides it, so all of the offset counts.
    long lag = distance(usual, 0, length);
    last = new ClockReading.Timing(Duration.ofNanos(late), Duration.ofNanos(lag));
    return last;
  }

  /** The median on a circle. A leader's own offset of 0 has a vote, and wins a tie. */
  private long usualOffset(long length) {
    return Stream.concat(Stream.of(0L), offsets.stream())
        .min(
            Comparator.comparingLong(
                candidate ->
                    distance(candidate, 0, length)
                        + offsets.stream()
                            .mapToLong(offset -> distance(candidate, offset, length))
                            .sum()))
        .orElseThrow();
  }

  private static long distance(long a, long b, long length) {
    return Math.min(Math.floorMod(a - b, length), Math.floorMod(b - a, length));
  }
}
