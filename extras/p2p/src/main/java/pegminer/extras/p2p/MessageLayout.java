package pegminer.extras.p2p;

import java.time.Instant;
import java.util.Optional;
import okio.Buffer;
import okio.ByteString;
import pegminer.factom.Commit;
import pegminer.factom.Entry;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.factom.internal.Decoder;
import pegminer.factom.internal.Ed25519Key;

/** The binary form of each message. The first byte is its kind. */
final class MessageLayout {
  private static final int END_OF_MINUTE = 0;
  private static final int ACKNOWLEDGEMENT = 1;
  private static final int CHAIN_COMMIT = 5;
  private static final int ENTRY_COMMIT = 6;
  private static final int REVEAL = 13;
  private static final int CHAIN_COMMIT_BYTES = 200;
  private static final int ENTRY_COMMIT_BYTES = 136;

  private MessageLayout() {}

  static Message decode(ByteString bytes) {
    Decoder in = new Decoder("the message", bytes);
    try {
      return switch ((int) in.unsigned(1)) {
        case END_OF_MINUTE -> endOfMinute(in, bytes);
        case ACKNOWLEDGEMENT -> acknowledgement(in, bytes);
        // A node's signature may follow a commit, and means nothing.
        case CHAIN_COMMIT -> new Message.CommitMessage(Commit.decode(in.bytes(CHAIN_COMMIT_BYTES)));
        case ENTRY_COMMIT -> new Message.CommitMessage(Commit.decode(in.bytes(ENTRY_COMMIT_BYTES)));
        case REVEAL -> {
          Instant time = in.millis();
          yield new Message.Reveal(Entry.decode(in.rest()), time);
        }
        default -> new Message.Other(bytes);
      };
    } catch (IllegalArgumentException _) {
      return new Message.Other(bytes);
    }
  }

  static ByteString encode(Message.CommitMessage message) {
    Commit commit = message.commit();
    return new Buffer()
        .writeByte(commit.chainIdHash().isPresent() ? CHAIN_COMMIT : ENTRY_COMMIT)
        .write(commit.encode())
        .readByteString();
  }

  static ByteString encode(Message.Reveal reveal) {
    ByteString sixByteTime =
        new Buffer().writeLong(reveal.time().toEpochMilli()).readByteString().substring(2);
    return new Buffer()
        .writeByte(REVEAL)
        .write(sixByteTime)
        .write(reveal.entry().encode())
        .readByteString();
  }

  private static Message endOfMinute(Decoder in, ByteString bytes) {
    in.millis();
    Hash server = new Hash(in.digest());
    int minute = (int) in.unsigned(1);
    in.bytes(2); // Its place among the servers, and whether it handles factoids.
    ByteString signed = bytes.substring(0, in.position());
    int height = in.count();
    in.bytes(4 + 32); // The state of elections.
    return new Message.EndOfMinute(height, minute, server, signer(in, signed), bytes);
  }

  private static Message acknowledgement(Decoder in, ByteString bytes) {
    in.bytes(1 + 6 + 8 + 4); // Its place among the servers, the time, and two salts.
    Hash subject = new Hash(in.digest());
    in.digest(); // The hash of all of that message's bytes.
    Hash server = new Hash(in.digest());
    int height = in.count();
    in.count(); // The message's place in the server's list.
    int minute = (int) in.unsigned(1);
    in.digest(); // The hash of that list so far.
    in.bytes(in.varInt()); // The hash of all balances.
    ByteString signed = bytes.substring(0, in.position());
    return new Message.Acknowledgement(height, minute, subject, server, signer(in, signed), bytes);
  }

  private static Optional<ByteString> signer(Decoder in, ByteString signed) {
    Optional<FactoidTransaction.Signature> signature =
        in.unsigned(1) == 0
            ? Optional.empty()
            : Optional.of(
                new FactoidTransaction.Signature(in.digest(), in.bytes(Ed25519Key.SIGNATURE_SIZE)));
    in.expectEnd();
    return signature
        .filter(found -> found.signs(signed))
        .map(FactoidTransaction.Signature::publicKey);
  }
}
