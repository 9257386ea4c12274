package pegminer.extras.identity;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import okio.Buffer;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.Hash;

/**
 * The names of an identity's two chains. The last is a nonce, which makes the chain's id start with
 * 888888.
 */
final class ChainNames {
  static final ByteString VERSION = ByteString.of((byte) 0);
  private static final ByteString IDENTITY = ByteString.encodeUtf8("Identity Chain");
  private static final ByteString MANAGEMENT = ByteString.encodeUtf8("Server Management");
  private static final ByteString ID_START = ByteString.decodeHex("888888");
  private static final int HASH_BYTES = 32;

  private ChainNames() {}

  static List<ByteString> ofIdentity(List<Hash> keys) {
    return Stream.concat(Stream.of(VERSION, IDENTITY), keys.stream().map(Hash::bytes)).toList();
  }

  static List<ByteString> ofManagement(Hash identity) {
    return List.of(VERSION, MANAGEMENT, identity.bytes());
  }

  static Entry firstEntry(List<ByteString> names, ByteString nonce) {
    return Entry.first(Stream.concat(names.stream(), Stream.of(nonce)).toList(), ByteString.EMPTY);
  }

  static boolean hasIdentityPrefix(Hash chainId) {
    return chainId.bytes().startsWith(ID_START);
  }

  /** The four keys, if {@code first} starts an identity's chain. */
  static Optional<List<Hash>> keysIn(Entry first) {
    List<Hash> keys =
        first.extIds().stream()
            .skip(2)
            .limit(IdentityKey.LEVELS)
            .filter(name -> name.size() == HASH_BYTES)
            .map(Hash::new)
            .toList();
    return Optional.of(keys)
        .filter(_ -> keys.size() == IdentityKey.LEVELS && isNamed(first, ofIdentity(keys)));
  }

  static boolean isNamed(Entry first, List<ByteString> names) {
    return hasIdentityPrefix(first.chainId())
        && first.extIds().size() == names.size() + 1
        && first.extIds().subList(0, names.size()).equals(names);
  }

  /**
   * Counts up from {@code start}. It takes some 17 million tries, so nothing is allocated in one.
   */
  static ByteString findNonce(List<ByteString> names, long start) {
    Buffer hashes = new Buffer();
    names.forEach(name -> hashes.write(name.sha256()));
    byte[] preimage = hashes.write(Hash.ZERO.bytes()).readByteArray();
    byte[] id = new byte[HASH_BYTES];
    ByteBuffer nonce = ByteBuffer.allocate(Long.BYTES);
    try {
      MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
      long next = start;
      do {
        sha256.update(nonce.putLong(0, next++).clear());
        sha256.digest(preimage, preimage.length - HASH_BYTES, HASH_BYTES);
        sha256.update(preimage);
        sha256.digest(id, 0, HASH_BYTES);
      } while (!ID_START.rangeEquals(0, id, 0, ID_START.size()));
      return ByteString.of(nonce.clear());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no SHA-256", e);
    }
  }
}
