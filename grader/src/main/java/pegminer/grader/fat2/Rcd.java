package pegminer.grader.fat2;

import java.math.BigInteger;
import java.util.HexFormat;
import okio.ByteString;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import pegminer.factom.FactoidTransaction;

/** The two kinds of redeem condition: Factom's Ed25519, and Ethereum's secp256k1. */
final class Rcd {
  private static final ECDomainParameters CURVE =
      new ECDomainParameters(CustomNamedCurves.getByName("secp256k1"));

  private Rcd() {}

  static void verify(ByteString rcd, ByteString signature, ByteString message, boolean takesEcdsa)
      throws InvalidBatchException {
    boolean ed25519 = rcd.size() == 33 && rcd.getByte(0) == 0x01 && signature.size() == 64;
    boolean ecdsa = rcd.size() == 65 && rcd.getByte(0) == 0x0e && signature.size() == 65;
    if (!ed25519 && !(ecdsa && takesEcdsa)) {
      throw new InvalidBatchException(
          ecdsa
              ? "its RCD is of type e, which this height does not take"
              : "its RCD or signature is of an unknown type or size");
    }
    ByteString key = rcd.substring(1);
    if (!(ed25519
        ? new FactoidTransaction.Signature(key, signature).signs(message)
        : signsEcdsa(key, signature, message))) {
      throw new InvalidBatchException("its signature is wrong");
    }
  }

  /** The signature's last byte is ignored. */
  private static boolean signsEcdsa(ByteString key, ByteString signature, ByteString message) {
    BigInteger r = new BigInteger(1, signature.substring(0, 32).toByteArray());
    BigInteger s = new BigInteger(1, signature.substring(32, 64).toByteArray());
    ECDSASigner verifier = new ECDSASigner();
    try {
      verifier.init(
          false,
          new ECPublicKeyParameters(
              CURVE.getCurve().decodePoint(HexFormat.of().parseHex("04" + key.hex())), CURVE));
    } catch (IllegalArgumentException _) {
      return false; // Not a point on the curve.
    }
    // pegnetd verifies with go-ethereum, which refuses the mirror image of a signature.
    return s.compareTo(CURVE.getN().shiftRight(1)) <= 0
        && verifier.verifySignature(message.sha256().sha256().toByteArray(), r, s);
  }
}
