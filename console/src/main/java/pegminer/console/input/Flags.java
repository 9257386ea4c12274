package pegminer.console.input;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Function;
import okio.ByteString;
import pegminer.factom.Hash;

/** Checks on flags that stand for no setting. */
public final class Flags {
  private Flags() {}

  public static void requireRange(String flag, long value, long least, long most) {
    if (value < least || value > most) {
      throw new UsageException(flag + " must be from " + least + " to " + most + ", not " + value);
    }
  }

  /** {@code subject} goes before the parser's refusal, which must not repeat the input. */
  public static <I, T> T parsed(String subject, I input, Function<I, T> parser) {
    try {
      return parser.apply(input);
    } catch (IllegalArgumentException e) {
      throw new UsageException(subject + " " + e.getMessage());
    }
  }

  public static Hash hash(String name, String text) {
    return parsed(name, text, Flags::hash);
  }

  public static ByteString bytes(String name, String text, boolean hex) {
    return hex ? parsed(name, text, Flags::hex) : ByteString.encodeUtf8(text);
  }

  public static Hash hash(String text) {
    if (!text.matches("\\p{XDigit}{64}")) {
      throw new IllegalArgumentException("must be 64 hex digits");
    }
    return Hash.parse(text);
  }

  public static ByteString hex(String text) {
    if (!text.matches("\\p{XDigit}*") || text.length() % 2 == 1) {
      throw new IllegalArgumentException("must be pairs of hex digits");
    }
    return ByteString.decodeHex(text);
  }

  /** A leading ~ is {@code home}. */
  public static Path path(String text, Path home) {
    if (text.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException(
          "has a backslash that was read as an escape; put a Windows path in 'single quotes'");
    }
    try {
      if (!text.isEmpty()) {
        return text.equals("~")
            ? home
            : text.startsWith("~/") || text.startsWith("~\\")
                ? home.resolve(text.substring(2))
                : Path.of(text);
      }
    } catch (InvalidPathException _) {
      // Refused below.
    }
    throw new IllegalArgumentException("must be a path");
  }
}
