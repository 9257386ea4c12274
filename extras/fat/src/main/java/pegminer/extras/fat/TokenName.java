package pegminer.extras.fat;

import java.util.List;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.Hash;

/** What a token is called: an id, under the identity that issues it. The standard is FAT-100. */
public record TokenName(String id, Hash issuer) {
  public TokenName {
    if (id.isEmpty()) {
      throw new IllegalArgumentException("a token's id is not empty");
    }
    if (!issuer.toString().startsWith("888888")) {
      throw new IllegalArgumentException(
          "an issuer is an identity, whose chain id starts with 888888");
    }
  }

  /** The chain id of a token that is written as that id, or as {@code ID@ISSUER}. */
  public static Hash chainIdOf(String text) {
    return text.matches("\\p{XDigit}{64}") ? Hash.parse(text) : parse(text).chainId();
  }

  /** Reads {@code ID@ISSUER}. The id may have an @ of its own. */
  public static TokenName parse(String text) {
    if (!text.matches("(?s).*@\\p{XDigit}{64}")) {
      throw new IllegalArgumentException(
          "a token is written ID@ISSUER, and a chain id has 64 hex digits");
    }
    int at = text.lastIndexOf('@');
    return new TokenName(text.substring(0, at), Hash.parse(text.substring(at + 1)));
  }

  public Entry firstEntry() {
    return Entry.first(
        List.of(
            ByteString.encodeUtf8("token"),
            ByteString.encodeUtf8(id),
            ByteString.encodeUtf8("issuer"),
            issuer.bytes()),
        ByteString.EMPTY);
  }

  public Hash chainId() {
    return firstEntry().chainId();
  }

  @Override
  public String toString() {
    return id + "@" + issuer;
  }
}
