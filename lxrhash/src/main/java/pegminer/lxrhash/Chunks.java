package pegminer.lxrhash;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.LongStream;

/** Views of a table for the APIs that take buffers, which cannot span 2 GiB. */
final class Chunks {
  private static final long MAX_BYTES = 16 << 20;

  private Chunks() {}

  static List<ByteBuffer> of(MemorySegment table) {
    long size = Math.min(table.byteSize(), MAX_BYTES);
    return LongStream.range(0, table.byteSize() / size)
        .mapToObj(i -> table.asSlice(i * size, size).asByteBuffer())
        .toList();
  }
}
