package pegminer.extras.p2p;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import okio.ByteString;
import pegminer.factom.Commit;
import pegminer.factom.Entry;
import pegminer.factom.Hash;

/** What factomd nodes tell each other, once it is out of the wire's parcel. */
public sealed interface Message {
  /** Bytes of a kind that is not read here, or that are malformed, give an {@link Other}. */
  static Message decode(ByteString bytes) {
    return MessageLayout.decode(bytes);
  }

  ByteString encode();

  /** A message that a server signs. */
  sealed interface Signed extends Message {
    /** The block that it claims to belong to. */
    int height();

    /** The identity that it claims to come from. */
    Hash server();

    /**
     * The key whose signature it bears. Empty if it has none, or a false one. Anyone can make a
     * key, so check whose it is.
     */
    Optional<ByteString> signedBy();
  }

  /**
   * A federated server has ended a minute.
   *
   * @param height not covered by the signature
   */
  record EndOfMinute(
      int height, int minute, Hash server, Optional<ByteString> signedBy, ByteString encode)
      implements Signed {}

  /**
   * A federated server has given another message its place in a block.
   *
   * @param subject an entry's hash, a commit's transaction id, or the hash of another kind of
   *     message
   */
  record Acknowledgement(
      int height,
      int minute,
      Hash subject,
      Hash server,
      Optional<ByteString> signedBy,
      ByteString encode)
      implements Signed {}

  /** The payment for an entry or a chain. Its payer's signature holds. */
  record CommitMessage(Commit commit) implements Message {
    @Override
    public ByteString encode() {
      return MessageLayout.encode(this);
    }
  }

  /**
   * An entry that has been paid for. factomd drops one whose time is an hour or more from its own.
   */
  record Reveal(Entry entry, Instant time) implements Message {
    public Reveal {
      time = time.truncatedTo(ChronoUnit.MILLIS);
    }

    @Override
    public ByteString encode() {
      return MessageLayout.encode(this);
    }
  }

  /** Any other message, as its bytes. */
  record Other(ByteString encode) implements Message {
    public Other {
      if (encode.size() == 0) {
        throw new IllegalArgumentException("a message has at least one byte");
      }
    }
  }
}
