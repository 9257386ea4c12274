package pegminer.lxrhash;

import java.io.IOException;
import java.nio.file.Path;

/** A table's file does not hold the bytes that its name promises. */
public final class DamagedTableException extends IOException {
  DamagedTableException(Path file, String fault) {
    super("the table " + file + " is damaged (" + fault + "); delete it to have it built again");
  }
}
