package pegminer.lxrhash;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a file so that its name never stands for half of it. For one writer at a time. */
final class AtomicFile {
  private AtomicFile() {}

  static void write(Path file, Path scratch, ByteBuffer header, MemorySegment table)
      throws IOException {
    try {
      try (FileChannel out = FileChannel.open(scratch, CREATE, WRITE, TRUNCATE_EXISTING)) {
        Chunks.writeFully(out, header);
        Chunks.forEach(table, chunk -> Chunks.writeFully(out, chunk));
        out.force(true);
      }
      Files.move(scratch, file, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(scratch);
    }
  }
}
