package pegminer.miner.farm;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;

/** Keeps a farm to one coordinator: a newcomer yields, and of two that meet, the younger. */
final class CoordinatorElection {
  private static final Duration BEAT = Duration.ofMillis(200);

  /** Longer than another coordinator takes to reconnect to a broker that has just come back. */
  private static final Duration LISTENING = Duration.ofMillis(1500);

  private final Channel channel;
  private final InstantSource clock;
  private final Instant listenUntil;
  private Instant nextBeat = Instant.MIN;
  private volatile CoordinatorHeartbeat own;
  private volatile boolean lost;

  /** {@code started} is by the wall clock, since other machines compare theirs with it. */
  CoordinatorElection(Channel channel, String id, Instant started, InstantSource clock) {
    this.channel = channel;
    this.clock = clock;
    this.own = new CoordinatorHeartbeat(id, started.toEpochMilli(), false);
    channel.subscribe(List.of(Channel.COORDINATORS), (_, message) -> onHeartbeat(message));
    this.listenUntil = clock.instant().plus(LISTENING);
  }

  /**
   * Sends a heartbeat if one is due, and returns whether the farm is ours yet. It throws if the
   * farm is another's.
   */
  boolean step() throws IOException {
    if (lost) {
      throw new IOException(
          "another coordinator is running on this farm, so this one stops rather than spend twice; stop that one, or set farm.name");
    }
    Instant now = clock.instant();
    own = new CoordinatorHeartbeat(own.coordinator(), own.started(), !now.isBefore(listenUntil));
    if (!now.isBefore(nextBeat)) {
      nextBeat = now.plus(BEAT);
      channel.publish(Channel.COORDINATORS, own.encode());
    }
    return own.active();
  }

  private void onHeartbeat(byte[] bytes) {
    try {
      if (own.yieldsTo(CoordinatorHeartbeat.decode(bytes))) {
        lost = true;
      }
    } catch (MessageCodec.Unreadable e) {
      // A coordinator of another version, which likewise yields if it is the newcomer.
      if (e.reason == DropReason.VERSION && !own.active()) {
        lost = true;
      }
    }
  }
}
