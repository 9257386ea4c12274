package pegminer.factom.internal;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicReferenceArray;
import okio.ByteString;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.jspecify.annotations.Nullable;

/** The signing key behind both kinds of secret. */
public final class Ed25519Key {
  public static final int PUBLIC_KEY_SIZE = 32;
  public static final int SIGNATURE_SIZE = 64;

  /** What precedes a raw key in X.509. */
  private static final String KEY_HEADER = "302a300506032b6570032100";

  /** Signers repeat, and testing a key's order takes as long as verifying. */
  private static final AtomicReferenceArray<@Nullable ByteString> PRIME_ORDER_KEYS =
      new AtomicReferenceArray<>(1024);

  private final Ed25519PrivateKeyParameters key;

  public Ed25519Key(ByteString seed) {
    this.key = new Ed25519PrivateKeyParameters(seed.toByteArray());
  }

  public static Ed25519Key random() {
    byte[] seed = new byte[Ed25519.SECRET_KEY_SIZE];
    new SecureRandom().nextBytes(seed);
    return new Ed25519Key(ByteString.of(seed));
  }

  public static boolean verify(ByteString publicKey, ByteString message, ByteString signature) {
    return Ed25519.verify(
        signature.toByteArray(),
        0,
        publicKey.toByteArray(),
        0,
        message.toByteArray(),
        0,
        message.size());
  }

  /**
   * Agrees with Go's verifier where a point is not of prime order, as no honest signer's is. Bouncy
   * Castle's differs there, and the JDK's is several times slower.
   */
  public static boolean verifyAsGo(ByteString publicKey, ByteString message, ByteString signature) {
    boolean primeOrder =
        isPrimeOrderKey(publicKey) && Ed25519.validatePublicKeyFull(signature.toByteArray(), 0);
    return primeOrder
        ? verify(publicKey, message, signature)
        : verifyByJdk(publicKey, message, signature);
  }

  private static boolean isPrimeOrderKey(ByteString publicKey) {
    int slot = Math.floorMod(publicKey.hashCode(), PRIME_ORDER_KEYS.length());
    if (publicKey.equals(PRIME_ORDER_KEYS.get(slot))) {
      return true;
    }
    boolean primeOrder = Ed25519.validatePublicKeyFull(publicKey.toByteArray(), 0);
    if (primeOrder) {
      PRIME_ORDER_KEYS.set(slot, publicKey);
    }
    return primeOrder;
  }

  private static boolean verifyByJdk(
      ByteString publicKey, ByteString message, ByteString signature) {
    try {
      Signature verifier = Signature.getInstance("Ed25519");
      verifier.initVerify(
          KeyFactory.getInstance("Ed25519")
              .generatePublic(
                  new X509EncodedKeySpec(HexFormat.of().parseHex(KEY_HEADER + publicKey.hex()))));
      verifier.update(message.toByteArray());
      return verifier.verify(signature.toByteArray());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java has no Ed25519", e);
    } catch (GeneralSecurityException _) {
      return false; // Not a point on the curve, or S is too large.
    }
  }

  public ByteString seed() {
    return ByteString.of(key.getEncoded());
  }

  public ByteString publicKey() {
    return ByteString.of(key.generatePublicKey().getEncoded());
  }

  public ByteString sign(ByteString message) {
    byte[] signature = new byte[SIGNATURE_SIZE];
    key.sign(
        Ed25519.Algorithm.Ed25519, null, message.toByteArray(), 0, message.size(), signature, 0);
    return ByteString.of(signature);
  }
}
