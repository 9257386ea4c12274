package pegminer.factom;

import java.nio.charset.StandardCharsets;
import okio.ByteString;
import org.apache.commons.codec.binary.Base58;

/**
 * The text form of the four kinds of address: Base58 of prefix, payload and checksum. Errors never
 * repeat the text, which may be a secret.
 */
enum AddressKind {
  FACTOID_SECRET("Fs", 0x6478, "a secret factoid key"),
  FACTOID_PUBLIC("FA", 0x5fb1, "a factoid address"),
  CREDIT_SECRET("Es", 0x5db6, "a secret entry credit key"),
  CREDIT_PUBLIC("EC", 0x592a, "an entry credit address");

  private static final Base58 BASE58 = new Base58();
  private static final int LENGTH = 52;

  private final String start;
  private final int prefix;
  private final String description;

  AddressKind(String start, int prefix, String description) {
    this.start = start;
    this.prefix = prefix;
    this.description = description + " (" + start + "...)";
  }

  String format(ByteString payload) {
    ByteString body = new Encoder().put(2, prefix).put(payload).finish();
    ByteString whole = new Encoder().put(body).put(checksum(body)).finish();
    return BASE58.encodeToString(whole.toByteArray());
  }

  ByteString parse(String text) {
    if (!text.startsWith(start)) {
      throw fault(otherKind(text));
    }
    if (text.length() != LENGTH) {
      throw fault("it has " + text.length() + " characters, not " + LENGTH);
    }
    Decoder in = new Decoder("the address", base58(text));
    ByteString body = in.bytes(2 + Hash.SIZE);
    if (!in.rest().equals(checksum(body))) {
      throw fault("its checksum is wrong, so a character is mistyped");
    }
    if (body.asByteBuffer().getChar() != prefix) {
      throw fault("its prefix is wrong");
    }
    return body.substring(2);
  }

  private String otherKind(String text) {
    for (AddressKind kind : values()) {
      if (text.startsWith(kind.start) && text.length() == LENGTH) {
        return "it is " + kind.description;
      }
    }
    return "it does not start with " + start;
  }

  private ByteString base58(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!BASE58.isInAlphabet(text.substring(i, i + 1).getBytes(StandardCharsets.UTF_8), false)) {
        throw fault("character " + (i + 1) + " is not Base58");
      }
    }
    return ByteString.of(BASE58.decode(text));
  }

  private static ByteString checksum(ByteString body) {
    return Hash.sha256d(body).bytes().substring(0, 4);
  }

  private IllegalArgumentException fault(String why) {
    return new IllegalArgumentException("not " + description + ": " + why);
  }
}
