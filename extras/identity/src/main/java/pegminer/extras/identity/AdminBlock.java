package pegminer.extras.identity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import okio.ByteString;
import pegminer.factom.Hash;
import pegminer.factom.internal.Decoder;

/** The part of each block that records the changes to the set of servers. */
record AdminBlock(List<Change> changes) {
  static final Hash CHAIN = Hash.parse("0".repeat(63) + "a");
  private static final int KEY_BYTES = 32;
  private static final int SIGNATURE_BYTES = 64;

  sealed interface Change {
    Hash identity();
  }

  record Appointment(Hash identity, Authority.Role role) implements Change {}

  record Removal(Hash identity) implements Change {}

  record Amendment(Hash identity, UnaryOperator<ServerSettings> change) implements Change {}

  /** Refuses with an {@link IllegalArgumentException}. */
  static AdminBlock decode(ByteString bytes) {
    Decoder in = new Decoder("the admin block", bytes);
    in.require(in.digest().equals(CHAIN.bytes()), "is of another chain");
    in.digest(); // The block before it.
    in.count(); // Its height.
    sized(in); // Room for a longer header.
    int count = in.count();
    in.count(); // The body's size.
    List<Change> changes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      readEntry(in).ifPresent(changes::add);
    }
    in.expectEnd();
    return new AdminBlock(changes);
  }

  private static Optional<Change> readEntry(Decoder in) {
    return switch ((int) in.unsigned(1)) {
      case 0x00, 0x04 -> skip(in, 1); // A minute's end, or a higher limit on servers.
      case 0x01 -> Optional.of(blockSignature(new Hash(in.digest()), in));
      case 0x02 -> skip(in, 64); // A revealed Matryoshka hash.
      case 0x03 -> amend(new Hash(in.digest()), in.digest(), ServerSettings::withMatryoshkaHash);
      case 0x05 -> dated(new Appointment(new Hash(in.digest()), Authority.Role.FEDERATED), in);
      case 0x06 -> dated(new Appointment(new Hash(in.digest()), Authority.Role.AUDIT), in);
      case 0x07 -> dated(new Removal(new Hash(in.digest())), in);
      case 0x08 -> signingKey(new Hash(in.digest()), in);
      case 0x09 ->
          amend(
              new Hash(in.digest()),
              new AnchorKey((int) in.unsigned(1), (int) in.unsigned(1), in.bytes(AnchorKey.SIZE)),
              ServerSettings::withAnchorKey);
      case 0x0A -> skipFault(in);
      // These two give their own length, and the identity's too.
      case 0x0D -> {
        Decoder body = sized(in);
        yield amend(
            new Hash(sized(body).rest()), body.digest(), ServerSettings::withCoinbaseAddress);
      }
      case 0x0E -> {
        Decoder body = sized(in);
        yield amend(
            new Hash(sized(body).rest()), (int) body.unsigned(2), ServerSettings::withEfficiency);
      }
      default -> {
        sized(in);
        yield Optional.empty();
      }
    };
  }

  /** No entry gives the key of a network's first server, but its first signature does. */
  private static Change blockSignature(Hash identity, Decoder in) {
    ByteString key = in.digest();
    in.bytes(SIGNATURE_BYTES);
    return new Amendment(
        identity, server -> server.signingKey().isEmpty() ? server.withSigningKey(key) : server);
  }

  private static Optional<Change> signingKey(Hash identity, Decoder in) {
    in.bytes(1); // Its priority.
    ByteString key = in.digest();
    return dated(new Amendment(identity, server -> server.withSigningKey(key)), in);
  }

  private static <T> Optional<Change> amend(
      Hash identity, T value, BiFunction<ServerSettings, T, ServerSettings> setter) {
    return Optional.of(new Amendment(identity, server -> setter.apply(server, value)));
  }

  /** The height from which it holds is always the next one. */
  private static Optional<Change> dated(Change change, Decoder in) {
    in.bytes(Integer.BYTES);
    return Optional.of(change);
  }

  /** The election that follows a fault has entries of its own. */
  private static Optional<Change> skipFault(Decoder in) {
    in.bytes(6 + 32 + 32 + 1 + 4 + 4);
    return skip(in, (long) in.count() * (KEY_BYTES + SIGNATURE_BYTES));
  }

  private static Optional<Change> skip(Decoder in, long size) {
    in.bytes(size);
    return Optional.empty();
  }

  private static Decoder sized(Decoder in) {
    return new Decoder("an admin entry", in.bytes(in.varInt()));
  }
}
