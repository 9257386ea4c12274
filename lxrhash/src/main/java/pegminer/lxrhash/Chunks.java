package pegminer.lxrhash;

import java.io.EOFException;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * Tables a piece at a time, for the APIs that take buffers: those cannot span 2 GiB or an int[].
 */
final class Chunks {
  private static final int MAX_BYTES = 1 << 18;

  private Chunks() {}

  /** Takes one piece, which is valid only during the call. */
  @FunctionalInterface
  interface Sink {
    void accept(ByteBuffer chunk) throws IOException;
  }

  /** Gives all of a table's pieces to a sink, in order. */
  @FunctionalInterface
  interface Source {
    void feed(Sink sink) throws IOException;
  }

  static void forEach(FileChannel in, Sink sink) throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate(MAX_BYTES);
    while (in.read(chunk.clear()) >= 0) {
      sink.accept(chunk.flip());
    }
  }

  static void forEach(MemorySegment table, Sink sink) throws IOException {
    byte[] chunk = bufferFor(table);
    for (long start = 0; start < table.byteSize(); start += chunk.length) {
      MemorySegment.ofArray(chunk).copyFrom(table.asSlice(start, chunk.length));
      sink.accept(ByteBuffer.wrap(chunk));
    }
  }

  static void read(FileChannel in, MemorySegment table) throws IOException {
    byte[] chunk = bufferFor(table);
    for (long start = 0; start < table.byteSize(); start += chunk.length) {
      readFully(in, ByteBuffer.wrap(chunk));
      table.asSlice(start, chunk.length).copyFrom(MemorySegment.ofArray(chunk));
    }
  }

  static void readFully(FileChannel in, ByteBuffer buffer) throws IOException {
    while (buffer.hasRemaining()) {
      if (in.read(buffer) < 0) {
        throw new EOFException("the file is cut short");
      }
    }
  }

  static void writeFully(FileChannel out, ByteBuffer buffer) throws IOException {
    while (buffer.hasRemaining()) {
      out.write(buffer);
    }
  }

  private static byte[] bufferFor(MemorySegment table) {
    return new byte[(int) Math.min(table.byteSize(), MAX_BYTES)];
  }
}
