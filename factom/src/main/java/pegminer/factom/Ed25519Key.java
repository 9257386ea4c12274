package pegminer.factom;

import java.security.SecureRandom;
import okio.ByteString;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** The signing key behind both kinds of secret. */
final class Ed25519Key {
  static final int PUBLIC_KEY_SIZE = 32;
  static final int SIGNATURE_SIZE = 64;

  private final Ed25519PrivateKeyParameters key;

  Ed25519Key(ByteString seed) {
    this.key = new Ed25519PrivateKeyParameters(seed.toByteArray());
  }

  static Ed25519Key random() {
    byte[] seed = new byte[Ed25519.SECRET_KEY_SIZE];
    new SecureRandom().nextBytes(seed);
    return new Ed25519Key(ByteString.of(seed));
  }

  static boolean verify(ByteString publicKey, ByteString message, ByteString signature) {
    return Ed25519.verify(
        signature.toByteArray(),
        0,
        publicKey.toByteArray(),
        0,
        message.toByteArray(),
        0,
        message.size());
  }

  ByteString seed() {
    return ByteString.of(key.getEncoded());
  }

  ByteString publicKey() {
    return ByteString.of(key.generatePublicKey().getEncoded());
  }

  ByteString sign(ByteString message) {
    byte[] signature = new byte[SIGNATURE_SIZE];
    key.sign(
        Ed25519.Algorithm.Ed25519, null, message.toByteArray(), 0, message.size(), signature, 0);
    return ByteString.of(signature);
  }
}
