package pegminer.factom;

import okio.ByteString;
import pegminer.factom.internal.Base58Check;

/**
 * The text form of the four kinds of address: Base58 of prefix, payload and checksum. Errors never
 * repeat the text, which may be a secret.
 */
enum AddressKind {
  FACTOID_SECRET("Fs", "6478", "a secret factoid key"),
  FACTOID_PUBLIC("FA", "5fb1", "a factoid address"),
  CREDIT_SECRET("Es", "5db6", "a secret entry credit key"),
  CREDIT_PUBLIC("EC", "592a", "an entry credit address");

  private static final int LENGTH = 52;

  private final String start;

  @SuppressWarnings("ImmutableEnumChecker") // A ByteString is immutable.
  private final ByteString prefix;

  private final String description;

  AddressKind(String start, String prefix, String description) {
    this.start = start;
    this.prefix = ByteString.decodeHex(prefix);
    this.description = description + " (" + start + "...)";
  }

  String format(ByteString payload) {
    return Base58Check.encode(prefix, payload);
  }

  ByteString parse(String text) {
    if (!text.startsWith(start)) {
      throw fault(otherKind(text));
    }
    if (text.length() != LENGTH) {
      throw fault("it has " + text.length() + " characters, not " + LENGTH);
    }
    try {
      return Base58Check.decode(prefix, text);
    } catch (IllegalArgumentException e) {
      throw fault(String.valueOf(e.getMessage()));
    }
  }

  private String otherKind(String text) {
    for (AddressKind kind : values()) {
      if (text.startsWith(kind.start) && text.length() == LENGTH) {
        return "it is " + kind.description;
      }
    }
    return "it does not start with " + start;
  }

  private IllegalArgumentException fault(String why) {
    return new IllegalArgumentException("not " + description + ": " + why);
  }
}
