package pegminer.extras.objectdb;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.GeneralSecurityException;
import java.util.Optional;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import okio.Buffer;
import okio.ByteString;
import okio.Okio;
import okio.Source;
import pegminer.extras.shared.Salt;
import pegminer.extras.shared.ScriptJson;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** An entry's content: JSON, which may be encrypted and written in Base64, and is then deflated. */
final class Envelope {
  static final int MOST_INFLATED_BYTES = 256 << 10;
  private static final int IV_BYTES = 16;
  private static final ByteString GZIP = ByteString.decodeHex("1f8b");
  private final Optional<SecretKeySpec> key;

  /** What an entry held. Junk holds a missing node. */
  record Opened(JsonNode json, boolean encrypted, int inflatedBytes) {
    boolean isOfType(String type) {
      return json.path("type").stringValue("").equals(type);
    }
  }

  Envelope(Optional<String> passphrase) {
    this.key =
        passphrase.map(
            text -> new SecretKeySpec(ByteString.encodeUtf8(text).sha256().toByteArray(), "AES"));
  }

  ByteString seal(JsonNode json) {
    ByteString plain = ByteString.encodeUtf8(json.toString());
    ByteString text =
        key.map(secret -> ByteString.encodeUtf8(encrypt(plain, secret).base64())).orElse(plain);
    if (text.size() > MOST_INFLATED_BYTES) {
      throw new IllegalArgumentException("it is over the limit of 256 KiB");
    }
    Buffer deflated = new Buffer();
    try (OutputStream out = new DeflaterOutputStream(deflated.outputStream())) {
      text.write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return deflated.readByteString();
  }

  /** Plain JSON is read even where there is a passphrase, as the original library reads it. */
  Opened open(ByteString content) {
    Buffer inflated = new Buffer();
    boolean whole = inflate(content, inflated);
    int size = (int) inflated.size();
    String text = whole ? inflated.readUtf8() : "";
    Optional<JsonNode> plain = ScriptJson.read(text);
    JsonNode json =
        plain
            .or(() -> key.flatMap(secret -> decrypt(text, secret)).flatMap(ScriptJson::read))
            .orElse(JsonNodeFactory.instance.missingNode());
    return new Opened(json, plain.isEmpty(), size);
  }

  /** False if it is damaged or too large. */
  private static boolean inflate(ByteString content, Buffer into) {
    InputStream deflated = new Buffer().write(content).inputStream();
    try (InputStream in =
        content.startsWith(GZIP)
            ? new GZIPInputStream(deflated)
            : new InflaterInputStream(deflated)) {
      Source source = Okio.source(in);
      while (into.size() <= MOST_INFLATED_BYTES) {
        if (source.read(into, MOST_INFLATED_BYTES) < 0) {
          return true;
        }
      }
      return false;
    } catch (IOException _) {
      return false;
    }
  }

  private static ByteString encrypt(ByteString plain, SecretKeySpec key) {
    ByteString iv = Salt.random();
    return new Buffer().write(iv).write(applyKeystream(plain, key, iv)).readByteString();
  }

  private static Optional<String> decrypt(String base64, SecretKeySpec key) {
    return Optional.ofNullable(ByteString.decodeBase64(base64))
        .filter(bytes -> bytes.size() > IV_BYTES)
        .map(
            bytes ->
                applyKeystream(bytes.substring(IV_BYTES), key, bytes.substring(0, IV_BYTES))
                    .utf8());
  }

  /** In counter mode, encrypting and decrypting are the same. */
  private static ByteString applyKeystream(ByteString bytes, SecretKeySpec key, ByteString iv) {
    try {
      Cipher aes = Cipher.getInstance("AES/CTR/NoPadding");
      aes.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(iv.toByteArray()));
      return ByteString.of(aes.doFinal(bytes.toByteArray()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no AES-256", e);
    }
  }
}
