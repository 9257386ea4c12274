package pegminer.miner.farm;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Sees to it that a farm has one coordinator: a newcomer yields, and of two that meet, the younger.
 */
final class CoordinatorElection implements AutoCloseable {
  private static final Duration BEAT = Duration.ofMillis(250);

  /** Longer than another coordinator takes to reconnect to a broker that has just come back. */
  private static final Duration LISTENING = Duration.ofMillis(1500);

  private final Channel channel;
  private final CompletableFuture<Boolean> lost = new CompletableFuture<>();
  private final Thread beating = Thread.ofVirtual().name("farm-presence").unstarted(this::beat);
  private volatile CoordinatorHeartbeat own;

  CoordinatorElection(Channel channel, String id, Instant started) {
    this.channel = channel;
    this.own = new CoordinatorHeartbeat(id, started.toEpochMilli(), false);
  }

  /** Throws if the farm is taken. */
  void claim() throws IOException, InterruptedException {
    channel.subscribe(List.of(Channel.COORDINATORS), (_, message) -> onPresence(message));
    beating.start();
    try {
      lost.get(LISTENING.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException _) {
      throw taken();
    } catch (TimeoutException _) {
      own = new CoordinatorHeartbeat(own.coordinator(), own.started(), true);
    }
  }

  CompletableFuture<?> lost() {
    return lost;
  }

  @Override
  public void close() {
    beating.interrupt();
  }

  private void onPresence(byte[] bytes) {
    try {
      if (own.yieldsTo(CoordinatorHeartbeat.decode(bytes))) {
        lost.completeExceptionally(taken());
      }
    } catch (MessageCodec.Unreadable e) {
      // A coordinator of another version, which likewise yields if it is the newcomer.
      if (e.reason == DropReason.VERSION && !own.active()) {
        lost.completeExceptionally(taken());
      }
    }
  }

  private void beat() {
    try {
      while (!lost.isDone()) {
        channel.publish(Channel.COORDINATORS, own.encode());
        Thread.sleep(BEAT);
      }
    } catch (InterruptedException _) {
      // Closed.
    }
  }

  private static IOException taken() {
    return new IOException(
        "another coordinator is running on this farm, so this one stops rather than spend twice; stop that one, or set farm.name");
  }
}
