package pegminer.extras.identity;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import okio.Buffer;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;

/**
 * A signed message of an identity. Its ExtIDs are a version, the kind's label, the fields, the
 * signer's key and the signature.
 *
 * @param fields the first is a chain's id, and the last a time if the kind is dated
 * @param signer the hash of the key whose signature it bears
 */
record Declaration(Kind kind, List<ByteString> fields, Hash signer) {
  private static final long WINDOW_SECONDS = Duration.ofHours(12).toSeconds();
  private static final int KEY_BYTES = 33;
  private static final int SIGNATURE_BYTES = 64;

  enum Kind {
    REGISTRATION("Register Factom Identity"),
    MANAGEMENT_CHAIN("Register Server Management"),
    SIGNING_KEY("New Block Signing Key"),
    ANCHOR_KEY("New Bitcoin Key"),
    MATRYOSHKA_HASH("New Matryoshka Hash"),
    EFFICIENCY("Server Efficiency"),
    COINBASE_ADDRESS("Coinbase Address");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    private List<ByteString> heading() {
      return List.of(ChainNames.VERSION, ByteString.encodeUtf8(label));
    }

    private List<Integer> fieldSizes() {
      return switch (this) {
        case REGISTRATION, MANAGEMENT_CHAIN -> List.of(32);
        case SIGNING_KEY, MATRYOSHKA_HASH, COINBASE_ADDRESS -> List.of(32, 32, 8);
        case ANCHOR_KEY -> List.of(32, 1, 1, AnchorKey.SIZE, 8);
        case EFFICIENCY -> List.of(32, 2, 8);
      };
    }

    private boolean fits(List<ByteString> signed) {
      return signed.subList(0, 2).equals(heading())
          && signed.stream().skip(2).map(ByteString::size).toList().equals(fieldSizes());
    }
  }

  /** Empty unless the entry is well formed and its signature holds. */
  static Optional<Declaration> read(Entry entry) {
    List<ByteString> ids = entry.extIds();
    if (ids.size() < 5
        || ids.get(ids.size() - 2).size() != KEY_BYTES
        || ids.getLast().size() != SIGNATURE_BYTES) {
      return Optional.empty();
    }
    List<ByteString> signed = ids.subList(0, ids.size() - 2);
    ByteString key = ids.get(signed.size());
    return Stream.of(Kind.values())
        .filter(kind -> kind.fits(signed))
        .findFirst()
        .filter(
            _ ->
                new FactoidTransaction.Signature(key.substring(1), ids.getLast())
                    .signs(joined(signed)))
        .map(
            kind ->
                new Declaration(kind, signed.subList(2, signed.size()), IdentityKey.hashOf(key)));
  }

  static Entry sign(Kind kind, List<ByteString> fields, IdentityKey key, Hash chainId) {
    List<ByteString> ids = new ArrayList<>(kind.heading());
    ids.addAll(fields);
    if (!kind.fits(ids)) {
      throw new IllegalArgumentException("a field of \"" + kind.label + "\" has the wrong size");
    }
    FactoidTransaction.Signature signature = key.sign(joined(ids));
    ids.addAll(List.of(signature.rcd(), signature.bytes()));
    return new Entry(chainId, ids, ByteString.EMPTY);
  }

  /**
   * The identity that it is about or, for {@link Kind#MANAGEMENT_CHAIN}, the chain that it names.
   */
  Hash subject() {
    return new Hash(fields.getFirst());
  }

  /** For the dated kinds: whether it was signed within 12 hours of its block. */
  boolean isTimelyAt(Instant blockTime) {
    long signed = fields.getLast().asByteBuffer().getLong();
    return signed >= 0 && Math.abs(signed - blockTime.getEpochSecond()) <= WINDOW_SECONDS;
  }

  private static ByteString joined(List<ByteString> parts) {
    Buffer whole = new Buffer();
    parts.forEach(whole::write);
    return whole.readByteString();
  }
}
