package pegminer.extras.identity;

import java.util.List;
import java.util.Optional;
import okio.ByteString;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;

/**
 * What an identity declares about its server.
 *
 * @param signingKey the public key that signs its blocks and messages
 * @param efficiency the share of its reward that it gives up, in hundredths of a percent
 * @param coinbaseAddress where the rest is paid
 */
public record ServerSettings(
    Optional<ByteString> signingKey,
    List<AnchorKey> anchorKeys,
    Optional<Hash> matryoshkaHash,
    int efficiency,
    Optional<FactoidAddress> coinbaseAddress) {
  public static final int FULL_EFFICIENCY = 10_000;
  static final ServerSettings NONE =
      new ServerSettings(
          Optional.empty(), List.of(), Optional.empty(), FULL_EFFICIENCY, Optional.empty());

  public ServerSettings {
    anchorKeys = List.copyOf(anchorKeys);
  }

  ServerSettings withSigningKey(ByteString key) {
    return new ServerSettings(
        unlessZero(key), anchorKeys, matryoshkaHash, efficiency, coinbaseAddress);
  }

  ServerSettings withAnchorKey(AnchorKey key) {
    return new ServerSettings(
        signingKey, key.addedTo(anchorKeys), matryoshkaHash, efficiency, coinbaseAddress);
  }

  ServerSettings withMatryoshkaHash(ByteString hash) {
    return new ServerSettings(
        signingKey, anchorKeys, unlessZero(hash).map(Hash::new), efficiency, coinbaseAddress);
  }

  ServerSettings withEfficiency(int hundredths) {
    return new ServerSettings(
        signingKey,
        anchorKeys,
        matryoshkaHash,
        Math.min(hundredths, FULL_EFFICIENCY),
        coinbaseAddress);
  }

  ServerSettings withCoinbaseAddress(ByteString rcdHash) {
    return new ServerSettings(
        signingKey,
        anchorKeys,
        matryoshkaHash,
        efficiency,
        unlessZero(rcdHash).map(Hash::new).map(FactoidAddress::new));
  }

  /** To factomd, zeros mean that there is none. */
  private static Optional<ByteString> unlessZero(ByteString bytes) {
    return Optional.of(bytes).filter(value -> !value.equals(Hash.ZERO.bytes()));
  }
}
