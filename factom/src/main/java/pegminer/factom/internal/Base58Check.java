package pegminer.factom.internal;

import java.nio.charset.StandardCharsets;
import okio.Buffer;
import okio.ByteString;
import org.apache.commons.codec.binary.Base58;

/** The text form of keys and addresses: Base58 of a prefix, 32 bytes and a checksum. */
public final class Base58Check {
  private static final Base58 BASE58 = new Base58();

  private Base58Check() {}

  public static String encode(ByteString prefix, ByteString payload) {
    ByteString body = new Buffer().write(prefix).write(payload).readByteString();
    return BASE58.encodeToString(new Buffer().write(body).write(checksum(body)).readByteArray());
  }

  /**
   * Returns the payload. The caller bounds the length. A refusal never repeats the text, which may
   * be a secret.
   */
  public static ByteString decode(ByteString prefix, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!BASE58.isInAlphabet(text.substring(i, i + 1).getBytes(StandardCharsets.UTF_8), false)) {
        throw new IllegalArgumentException("character " + (i + 1) + " is not Base58");
      }
    }
    Decoder in = new Decoder("it", ByteString.of(BASE58.decode(text)));
    ByteString body = in.bytes(prefix.size() + 32L);
    if (!in.rest().equals(checksum(body))) {
      throw new IllegalArgumentException("its checksum is wrong, so a character is mistyped");
    }
    if (!body.startsWith(prefix)) {
      throw new IllegalArgumentException("its prefix is wrong");
    }
    return body.substring(prefix.size());
  }

  /** Whether it is Base58 that ends in its own checksum. */
  public static boolean holds(String text) {
    ByteString bytes = ByteString.of(BASE58.isInAlphabet(text) ? BASE58.decode(text) : new byte[0]);
    return bytes.size() > 4 && bytes.endsWith(checksum(bytes.substring(0, bytes.size() - 4)));
  }

  private static ByteString checksum(ByteString body) {
    return body.sha256().sha256().substring(0, 4);
  }
}
