package pegminer.app.explorer;

import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okio.ByteString;
import org.apache.commons.codec.binary.Base58;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;

/**
 * The Go miner's form of an address: a ticker, an underscore, and Base58 of the RCD hash and a
 * checksum.
 */
final class AssetAddress {
  private static final Pattern FORM =
      Pattern.compile("(PEG|[pt][A-Z]{2,4})_([1-9A-HJ-NP-Za-km-z]{36,50})");
  private static final int BYTES = 36;

  private AssetAddress() {}

  /** The ticker and the address, if the text is well-formed. A plain FA address holds PEG. */
  static Optional<Map.Entry<String, FactoidAddress>> parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      try {
        return Optional.of(Map.entry("PEG", FactoidAddress.parse(text)));
      } catch (IllegalArgumentException _) {
        return Optional.empty();
      }
    }
    BigInteger number = new BigInteger(1, new Base58().decode(parts.group(2)));
    if (number.bitLength() > BYTES * Byte.SIZE) {
      return Optional.empty();
    }
    // The extra top bit keeps the leading zeros.
    ByteString bytes = ByteString.of(number.setBit(BYTES * Byte.SIZE).toByteArray()).substring(1);
    ByteString hash = bytes.substring(0, 32);
    ByteString checksum =
        ByteString.decodeHex(ByteString.encodeUtf8(parts.group(1) + "_").hex() + hash.hex())
            .sha256()
            .sha256();
    return checksum.startsWith(bytes.substring(32))
        ? Optional.of(Map.entry(parts.group(1), new FactoidAddress(new Hash(hash))))
        : Optional.empty();
  }
}
