package pegminer.extras.fat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import pegminer.extras.identity.IdentityKey;
import pegminer.extras.shared.ScriptJson;
import pegminer.factom.Entry;
import tools.jackson.databind.JsonNode;

/**
 * The entry that gives a token its terms. Only the first that its issuer signs counts.
 *
 * @param supply the most base units or pieces that may be minted; empty for no limit
 * @param precision how many decimal places an amount has
 * @param symbol may be ""
 * @param metadata any JSON
 */
public record Issuance(
    Standard standard,
    Optional<Long> supply,
    int precision,
    String symbol,
    Optional<JsonNode> metadata) {
  private static final int MOST_PLACES = 18;

  /** The two kinds of token. */
  public enum Standard {
    /** Amounts, like money. */
    FAT_0,
    /** Numbered pieces, each with one owner. */
    FAT_1;

    @Override
    public String toString() {
      return name().replace('_', '-');
    }
  }

  public Issuance {
    if (supply.orElse(1L) < 1) {
      throw new IllegalArgumentException("a supply is above 0");
    }
    if (precision < 0 || precision > (standard == Standard.FAT_0 ? MOST_PLACES : 0)) {
      throw new IllegalArgumentException("a precision is from 0 to 18, and pieces have none");
    }
  }

  /** Whether the entry is an issuance that this key has signed. */
  public static boolean isSigned(Entry entry, IdentityKey issuerKey) {
    return SaltedEntries.isSignedBy(issuerKey.hash(), entry)
        && ScriptJson.read(entry.content().utf8()).filter(json -> json.has("type")).isPresent();
  }

  /** It must reach a block within 12 hours of {@code now}. */
  public Entry sign(TokenName name, IdentityKey issuerKey, Instant now) {
    // fatd counts the symbol's bytes, and refuses an issuance in which they are escaped.
    if (!symbol.matches("[\\p{Print}&&[^\"\\\\]]{0,4}")) {
      throw new IllegalArgumentException(
          "a symbol is at most four ASCII characters, without \" or \\");
    }
    return SaltedEntries.sign(name.chainId(), TokenJson.write(this), List.of(issuerKey::sign), now);
  }
}
