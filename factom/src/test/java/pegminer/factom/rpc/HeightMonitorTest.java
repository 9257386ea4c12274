package pegminer.factom.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import mockwebserver3.MockWebServer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HeightMonitorTest {
  private static final Duration BLOCK = Duration.ofMinutes(10);

  private final List<String> events = new ArrayList<>();
  private BlockClock reading;
  private final HeightMonitor monitor =
      new HeightMonitor(
          () -> {
            if (reading == null) {
              throw new NodeException.Unreachable("down", null);
            }
            return reading;
          });

  private final class Diary implements HeightMonitor.Listener {
    @Override
    public void onRecovery(BlockClock now) {
      events.add("recovered");
    }

    @Override
    public void onStepBack(BlockClock before, BlockClock now) {
      events.add("back");
    }

    @Override
    public void onHeight(BlockClock now) {
      events.add("height " + now.height());
    }

    @Override
    public void onSavedHeight(BlockClock now) {
      events.add("saved " + now.savedHeight());
    }

    @Override
    public void onMinute(BlockClock now) {
      events.add("minute " + now.minute());
    }

    @Override
    public void onError(NodeException error) {
      events.add("error");
    }
  }

  @BeforeEach
  void listen() {
    monitor.addListener(new Diary());
  }

  @Test
  void followsARealNodeThroughMinutesTenAndZero() throws Exception {
    try (MockWebServer server = new MockWebServer()) {
      server.start(InetAddress.getLoopbackAddress(), 0);
      HeightMonitor real =
          new HeightMonitor(new FactomdClient(Endpoint.at(server.url("/v2").uri()))::clock);
      real.addListener(new Diary());
      for (Recording recording : Recording.in("current-minute.jsonl").subList(0, 10)) {
        server.enqueue(recording.response());
        real.poll();
      }
    }
    assertThat(events)
        .containsExactly(
            "height 2",
            "saved 1",
            "minute 8",
            "minute 9",
            "height 3",
            "minute 0",
            "saved 2",
            "minute 1",
            "minute 2");
  }

  @Test
  void announcesOnlyTheNewestOfSkippedMinutesAndBlocks() {
    startAt(10, 2);
    pollAt(10, 6, 0);
    pollAt(13, 6, 0);
    assertThat(events).containsExactly("minute 6", "height 13", "saved 12", "minute 6");
  }

  @Test
  void saysSoWhenTheNodeStepsBackAndThenFollowsIt() {
    startAt(10, 2);
    pollAt(9, 8, 0);
    assertThat(events).containsExactly("back", "height 9", "saved 8", "minute 8");
  }

  @Test
  void reportsAnOutageOnceBacksOffAndResumes() {
    startAt(10, 2);
    reading = null;
    List<Duration> pauses = Stream.generate(monitor::poll).limit(30).toList();
    assertThat(pauses)
        .isSorted()
        .startsWith(Duration.ofMillis(100))
        .endsWith(Duration.ofSeconds(5));
    pollAt(10, 2, 0);
    assertThat(events).containsExactly("error", "recovered", "minute 2");
  }

  @Test
  void pollsLittleMidMinuteAndCloselyAtTheBoundary() {
    assertThat(pollAt(10, 2, 1)).hasSeconds(30);
    assertThat(pollAt(10, 2, 55)).hasSeconds(5);
    assertThat(pollAt(10, 2, 60)).hasMillis(300);
    assertThat(pollAt(10, 10, 0)).hasMillis(300);
    assertThat(pollAt(10, 2, 3600)).as("a stalled node").hasSeconds(30);
  }

  @Test
  void pollsCloselyWhileThePreviousBlockIsAboutToBeSaved() {
    reading = new BlockClock(10, 8, 1, Duration.ZERO, BLOCK, Instant.EPOCH);
    assertThat(monitor.poll()).hasMillis(300);
  }

  @Test
  void aFailingListenerDoesNotSilenceTheOthersAndARemovedOneHearsNothing() {
    startAt(10, 2);
    Diary removed = new Diary();
    monitor.addListener(
        new HeightMonitor.Listener() {
          @Override
          public void onMinute(BlockClock now) {
            throw new IllegalStateException("a listener's bug");
          }
        });
    monitor.addListener(new Diary());
    monitor.addListener(removed);
    monitor.removeListener(removed);
    pollAt(10, 3, 0);
    assertThat(events).containsExactly("minute 3", "minute 3");
  }

  @Test
  void pollsByItselfOnceStarted() throws Exception {
    CompletableFuture<BlockClock> heard = new CompletableFuture<>();
    reading = new BlockClock(10, 9, 1, Duration.ZERO, BLOCK, Instant.EPOCH);
    monitor.addListener(
        new HeightMonitor.Listener() {
          @Override
          public void onMinute(BlockClock now) {
            heard.complete(now);
          }
        });
    try (monitor) {
      monitor.start();
      assertThat(heard.get()).isEqualTo(reading);
    }
  }

  private void startAt(int height, int minute) {
    pollAt(height, minute, 0);
    events.clear();
  }

  private Duration pollAt(int height, int minute, int seconds) {
    reading =
        new BlockClock(
            height, height - 1, minute, Duration.ofSeconds(seconds), BLOCK, Instant.EPOCH);
    return monitor.poll();
  }
}
