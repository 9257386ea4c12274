package pegminer.app.wallet;

import java.util.Map;
import okio.ByteString;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.factom.internal.Base58Check;

/** An address that can hold tokens: FA, or Fe and FE, which stand for Ethereum keys. */
public final class HolderAddress {
  private static final Map<String, String> PREFIXES = Map.of("Fe", "62f4", "FE", "6028");
  private static final int LENGTH = 52;

  private HolderAddress() {}

  /** All three name the same kind of hash. A refusal never repeats the text. */
  public static FactoidAddress parse(String text) {
    String prefix = PREFIXES.get(text.substring(0, Math.min(2, text.length())));
    if (prefix == null) {
      return FactoidAddress.parse(text);
    }
    if (text.length() == LENGTH) {
      try {
        return new FactoidAddress(new Hash(Base58Check.decode(ByteString.decodeHex(prefix), text)));
      } catch (IllegalArgumentException _) {
        // Refused below.
      }
    }
    throw new IllegalArgumentException(
        "not an Fe or FE address: a character is mistyped or missing");
  }
}
