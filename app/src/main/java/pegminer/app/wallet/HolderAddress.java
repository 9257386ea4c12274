package pegminer.app.wallet;

import java.util.Map;
import okio.ByteString;
import org.apache.commons.codec.binary.Base58;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;

/** An address that can hold tokens: FA, or Fe and FE, which stand for Ethereum keys. */
public final class HolderAddress {
  private static final Map<String, String> PREFIXES = Map.of("Fe", "62f4", "FE", "6028");
  private static final int BODY_BYTES = 34;

  private HolderAddress() {}

  /** All three name the same kind of hash. A refusal never repeats the text. */
  public static FactoidAddress parse(String text) {
    String prefix = PREFIXES.get(text.substring(0, Math.min(2, text.length())));
    if (prefix == null) {
      return FactoidAddress.parse(text);
    }
    if (text.matches("[1-9A-HJ-NP-Za-km-z]{52}")) {
      ByteString bytes = ByteString.of(new Base58().decode(text));
      ByteString body = bytes.substring(0, BODY_BYTES);
      if (body.hex().startsWith(prefix)
          && body.sha256().sha256().startsWith(bytes.substring(BODY_BYTES))) {
        return new FactoidAddress(new Hash(body.substring(2)));
      }
    }
    throw new IllegalArgumentException(
        "not an Fe or FE address: a character is mistyped or missing");
  }
}
