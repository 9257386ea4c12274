package pegminer.console.spending;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import okio.ByteString;
import pegminer.console.input.UsageException;
import pegminer.factom.internal.Base58Check;
import pegminer.text.SafeText;
import pegminer.text.TextFile;

/** Checks on what a user gives to be published in an entry. */
public final class PublishedBytes {
  private static final int MOST_BYTES = 10 << 10;
  private static final Pattern KEY_AHEAD =
      Pattern.compile("(?=([EF]s[1-4]\\w{49}|sk[1-4]\\w{50}))");

  private PublishedBytes() {}

  public static ByteString read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new UsageException(file + " is larger than an entry's 10 KiB");
      }
      return ByteString.of(bytes);
    } catch (IOException e) {
      throw new UsageException("cannot read " + file + ": " + TextFile.reason(e));
    }
  }

  public static void refuseSecrets(String text) {
    String narrow = text.replace("\0", ""); // A key file may be UTF-16.
    // After a letter or a digit, as in a binary or a JSON escape, only its checksum tells a key.
    if (SafeText.holdsSecretKey(text)
        || SafeText.holdsSecretKey(narrow)
        || KEY_AHEAD.matcher(narrow).results().anyMatch(key -> Base58Check.holds(key.group(1)))) {
      throw new UsageException(
          "it seems to hold a secret key, which anyone could then read; nothing was spent");
    }
  }
}
