package pegminer.lxrhash;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;

/**
 * The shuffled bytes that LXRHash reads. Immutable and safe to share between threads; its memory is
 * released once it is unreachable.
 */
public final class Table {
  private final TableSpec spec;
  private final MemorySegment bytes;
  private final long mask;

  private Table(TableSpec spec, MemorySegment bytes) {
    this.spec = spec;
    this.bytes = bytes;
    this.mask = spec.sizeInBytes() - 1;
  }

  /**
   * Maps the table's file in {@code folder}, building it first if it is missing. Processes that
   * start together build it once.
   *
   * @throws DamagedTableException if the file has the wrong size or, for PegNet's seed and passes
   *     at up to 30 bits, the wrong SHA-256
   */
  public static Table open(TableSpec spec, Path folder, BuildProgress progress) throws IOException {
    TableFile file = new TableFile(spec, folder);
    file.buildIfMissing(progress);
    return new Table(spec, file.map());
  }

  /** Builds the table without touching the disk, which suits small ones. */
  public static Table inMemory(TableSpec spec) {
    return new Table(spec, TableBuilder.build(spec, Arena.ofAuto(), BuildProgress.SILENT));
  }

  /**
   * Checks every byte of the table's file: against its SHA-256 where that is known, and otherwise
   * against a fresh build.
   *
   * @return the file's SHA-256, in hex
   * @throws DamagedTableException if any byte is wrong
   */
  public static String verify(TableSpec spec, Path folder, BuildProgress progress)
      throws IOException {
    return new TableFile(spec, folder).verify(progress);
  }

  public TableSpec spec() {
    return spec;
  }

  /** The specification's T: the unsigned byte at {@code index} modulo the table's size. */
  long at(long index) {
    return bytes.get(JAVA_BYTE, index & mask) & 0xFFL;
  }

  /**
   * Replaces each of the first {@code count} indexes by its byte. The loop does nothing else, so
   * that the processor has as many cache misses in flight as it can hold.
   */
  void lookUp(long[] indexes, int count) {
    for (int i = 0; i < count; i++) {
      indexes[i] = at(indexes[i]);
    }
  }
}
