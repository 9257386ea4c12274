package pegminer.text;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.IntPredicate;

/** The one place where users' text files are read. */
public final class TextFile {
  public static final char UNREADABLE = '\uFFFD';

  private TextFile() {}

  /** Reads UTF-8 or UTF-16, with or without a byte-order mark. */
  public static String read(Path file, int maxBytes) throws IOException {
    String text = readLeniently(file, maxBytes);
    if (text.indexOf(UNREADABLE) >= 0) {
      throw new IOException("it is neither UTF-8 nor UTF-16; save it as UTF-8");
    }
    return text;
  }

  /** Without the spaces at either end, no-break and zero-width ones included. */
  public static String trim(String text) {
    IntPredicate blank = c -> Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B;
    int start = 0;
    int end = text.length();
    while (start < end && blank.test(text.charAt(start))) {
      start++;
    }
    while (start < end && blank.test(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /**
   * For files in which a code page's characters may not matter. Each becomes {@link #UNREADABLE}.
   */
  public static String readLeniently(Path file, int maxBytes) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size, and shows that it is too large only as it is read.
      boolean tooLarge = Files.size(file) > maxBytes;
      byte[] bytes = in.readNBytes(tooLarge ? 0 : maxBytes + 1);
      if (tooLarge || bytes.length > maxBytes) {
        throw new IOException("it is larger than the limit of " + Figures.bytes(maxBytes));
      }
      String text = new String(bytes, encodingOf(bytes));
      if (encodingOf(bytes).equals(UTF_8)
          && text.indexOf(UNREADABLE) >= 0
          && !text.startsWith("\uFEFF")) {
        // Windows's code pages agree on ASCII and the no-break space, and on little else.
        return new String(bytes, StandardCharsets.ISO_8859_1)
            .replaceAll("[^\\p{ASCII}\\xA0]", String.valueOf(UNREADABLE));
      }
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
  }

  /** Why a file could not be used. The JDK's own message is often the bare path. */
  public static String reason(IOException failure) {
    return switch (failure) {
      case NoSuchFileException _ -> "there is no such file";
      case AccessDeniedException _ -> "permission is denied";
      case FileAlreadyExistsException e -> e.getFile() + " is not a folder";
      case FileSystemException e when e.getReason() != null -> e.getReason();
      default -> String.valueOf(failure.getMessage());
    };
  }

  /** These files start with an ASCII character, so a zero byte beside it means UTF-16. */
  private static Charset encodingOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    char start = ByteBuffer.wrap(bytes).getChar();
    if (start == 0xFEFF || start == 0xFFFE) {
      return UTF_16;
    }
    return bytes[0] == 0 ? UTF_16BE : bytes[1] == 0 ? UTF_16LE : UTF_8;
  }
}
