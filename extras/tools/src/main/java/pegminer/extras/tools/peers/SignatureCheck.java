package pegminer.extras.tools.peers;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import pegminer.console.input.Invocation;
import pegminer.extras.identity.Authority;
import pegminer.extras.identity.AuthoritySet;
import pegminer.extras.p2p.Message;
import pegminer.extras.tools.identities.AuthorityReading;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;

/** Holds servers' signatures against the authority set, which it keeps up to date. */
final class SignatureCheck {
  private static final Duration BETWEEN_READINGS = Duration.ofSeconds(1);

  private static final int MOST_UNSAVED_BLOCKS = 2;

  private final FactomdClient node;
  private final AuthoritySet authorities;
  private final Invocation host;
  private Instant nextReading;
  private boolean stale;

  enum Verdict {
    VALID,
    FALSE_SIGNATURE,
    NOT_FEDERATED,
    WRONG_KEY,
    /** No known server's, but the admin block that may have appointed it is not saved yet. */
    UNDECIDED
  }

  /** It reads every admin block so far. */
  SignatureCheck(Endpoint endpoint, Invocation host) throws IOException {
    this.node = new FactomdClient(endpoint).within(Duration.ofSeconds(2));
    this.authorities = new AuthoritySet(endpoint);
    this.host = host;
    AuthorityReading.readUpTo(node.savedHeight(), authorities);
    this.nextReading = host.elapsedClock().instant();
  }

  Verdict of(Message.Signed message) {
    if (message.signedBy().isEmpty()) {
      return Verdict.FALSE_SIGNATURE;
    }
    catchUp();
    Optional<Authority> server =
        authorities
            .find(message.server())
            .filter(found -> found.role() == Authority.Role.FEDERATED);
    if (server.map(found -> found.server().signingKey()).equals(Optional.of(message.signedBy()))) {
      return Verdict.VALID;
    }
    // No further ahead, or a forger could choose this verdict.
    int unsaved = message.height() - authorities.height() - 1;
    if (unsaved > 0 && unsaved <= MOST_UNSAVED_BLOCKS) {
      return Verdict.UNDECIDED;
    }
    return server.isPresent() ? Verdict.WRONG_KEY : Verdict.NOT_FEDERATED;
  }

  private void catchUp() {
    if (host.elapsedClock().instant().isBefore(nextReading)) {
      return;
    }
    try {
      authorities.readUpTo(node.savedHeight());
      stale = false;
    } catch (NodeException e) {
      if (!stale) {
        host.warn(
            "signatures are checked against the servers of block %s for now: %s"
                .formatted(authorities.height(), e.getMessage()));
      }
      stale = true;
    }
    nextReading =
        host.elapsedClock()
            .instant()
            .plus(stale ? BETWEEN_READINGS.multipliedBy(10) : BETWEEN_READINGS);
  }
}
