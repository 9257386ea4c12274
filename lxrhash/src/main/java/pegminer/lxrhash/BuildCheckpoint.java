package pegminer.lxrhash;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32C;
import pegminer.lxrhash.TableBuilder.State;

/**
 * A build as its last finished pass left it: the pass count, the three registers and a CRC-32C of
 * everything, all big-endian, then the table.
 */
record BuildCheckpoint(Path file, Path scratch) {
  private static final int HEADER_BYTES = Integer.BYTES + 4 * Long.BYTES;

  void save(State state, MemorySegment table) throws IOException {
    AtomicFile.write(file, scratch, header(state, table), table);
  }

  /** Reads the table into {@code table}. Empty if there is no checkpoint, or it is damaged. */
  Optional<State> restore(MemorySegment table) throws IOException {
    if (!Files.exists(file) || Files.size(file) != HEADER_BYTES + table.byteSize()) {
      return Optional.empty();
    }
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
    try (FileChannel in = FileChannel.open(file)) {
      Chunks.readFully(in, header);
      Chunks.read(in, table);
    }
    State state =
        new State(header.flip().getInt(), header.getLong(), header.getLong(), header.getLong());
    return header.rewind().equals(header(state, table)) ? Optional.of(state) : Optional.empty();
  }

  private static ByteBuffer header(State state, MemorySegment table) throws IOException {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
    header.putInt(state.passes()).putLong(state.o()).putLong(state.b()).putLong(state.v());
    CRC32C checksum = new CRC32C();
    checksum.update(header.array(), 0, header.position());
    Chunks.forEach(table, checksum::update);
    return header.putLong(checksum.getValue()).flip();
  }
}
