package pegminer.extras.identity;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import okio.Buffer;
import okio.ByteString;
import pegminer.extras.identity.Declaration.Kind;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;

/** Makes an identity's signed entries, each for the chain that it belongs on. */
public final class IdentitySigner {
  /**
   * The first entry of the chain that lists every identity. A private network starts without it.
   */
  public static final Entry REGISTRATION_CHAIN =
      Entry.first(
          List.of(
              ByteString.encodeUtf8("Factom Identity Registration Chain"),
              ByteString.encodeUtf8("44079090249")),
          ByteString.EMPTY);

  private final Hash identity;
  private final Hash managementChain;
  private final IdentityKey key;
  private final Instant now;

  /** Its entries must reach a block within 12 hours of {@code now}. */
  public IdentitySigner(Hash identity, Hash managementChain, IdentityKey key, Instant now) {
    if (key.level() != 1) {
      throw new IllegalArgumentException("only the sk1 key signs for an identity");
    }
    this.identity = identity;
    this.managementChain = managementChain;
    this.key = key;
    this.now = now;
  }

  public Entry registration() {
    return Declaration.sign(
        Kind.REGISTRATION, List.of(identity.bytes()), key, REGISTRATION_CHAIN.chainId());
  }

  public Entry managementRegistration() {
    return Declaration.sign(Kind.MANAGEMENT_CHAIN, List.of(managementChain.bytes()), key, identity);
  }

  public Entry signingKey(ByteString publicKey) {
    return dated(Kind.SIGNING_KEY, managementChain, publicKey);
  }

  public Entry anchorKey(AnchorKey anchor) {
    return dated(
        Kind.ANCHOR_KEY,
        managementChain,
        ByteString.of((byte) anchor.level()),
        ByteString.of((byte) anchor.type()),
        anchor.hash());
  }

  public Entry matryoshkaHash(Hash outermost) {
    return dated(Kind.MATRYOSHKA_HASH, managementChain, outermost.bytes());
  }

  /** In hundredths of a percent. */
  public Entry efficiency(int hundredths) {
    if (hundredths < 0 || hundredths > ServerSettings.FULL_EFFICIENCY) {
      throw new IllegalArgumentException("an efficiency is from 0 to 100%");
    }
    return dated(
        Kind.EFFICIENCY, managementChain, new Buffer().writeShort(hundredths).readByteString());
  }

  public Entry coinbaseAddress(FactoidAddress address) {
    return dated(Kind.COINBASE_ADDRESS, identity, address.rcdHash().bytes());
  }

  private Entry dated(Kind kind, Hash chainId, ByteString... values) {
    List<ByteString> fields = new ArrayList<>(List.of(identity.bytes()));
    fields.addAll(List.of(values));
    fields.add(new Buffer().writeLong(now.getEpochSecond()).readByteString());
    return Declaration.sign(kind, fields, key, chainId);
  }
}
