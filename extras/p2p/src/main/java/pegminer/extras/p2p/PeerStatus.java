package pegminer.extras.p2p;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What is known of one address.
 *
 * @param problem why the last call to it ended, unless it is connected now
 * @param ping how long its last answer to a ping took
 * @param shared the peers that it has told of
 */
public record PeerStatus(
    PeerAddress address,
    Origin origin,
    boolean connected,
    Optional<String> problem,
    Optional<Duration> ping,
    List<PeerAddress> shared) {
  /** How an address came to be known. */
  public enum Origin {
    /** Given by the user. It is called again for ever, and gets every broadcast. */
    SPECIAL,
    /** Given by the user. It is given up after five calls in a row have failed. */
    GIVEN,
    /** Told of by a peer. It is called only if shared peers are followed. */
    SHARED
  }

  public PeerStatus {
    shared = List.copyOf(shared);
  }
}
