package pegminer.lxrhash;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A table on disk: the bare bytes, under the name that other LXRHash programs look for. */
final class TableFile {
  /** File locks belong to the whole process, so its threads take turns here first. */
  private static final Object ONE_BUILDER_PER_PROCESS = new Object();

  private final TableSpec spec;
  private final Path folder;
  private final Path file;

  TableFile(TableSpec spec, Path folder) {
    this.spec = spec;
    this.folder = folder;
    this.file = folder.resolve(spec.fileName());
  }

  void buildIfMissing(BuildProgress progress) throws IOException {
    if (Files.exists(file)) {
      return;
    }
    Files.createDirectories(folder);
    synchronized (ONE_BUILDER_PER_PROCESS) {
      Path lockFile = sibling(".lock");
      try (FileChannel lock = FileChannel.open(lockFile, CREATE, WRITE)) {
        if (lock.tryLock() == null) {
          progress.waitingForAnotherBuilder();
          lock.lock();
        }
        if (!Files.exists(file)) {
          build(progress);
        }
      }
      // Safe only now: whoever locks a new file of this name will find the table.
      Files.deleteIfExists(lockFile);
    }
  }

  MemorySegment map() throws IOException {
    MemorySegment bytes = mapWhole();
    Optional<String> known = TableDigest.known(spec);
    if (known.isPresent()) {
      requireDigest(bytes, known.get());
    }
    return bytes;
  }

  String verify(BuildProgress progress) throws IOException {
    MemorySegment bytes = mapWhole();
    String expected = TableDigest.known(spec).orElseGet(() -> digestOfFreshBuild(progress));
    requireDigest(bytes, expected);
    return expected;
  }

  private void build(BuildProgress progress) throws IOException {
    Path partial = sibling(".partial");
    Files.deleteIfExists(partial);
    requireRoom();
    // Shuffling in a mapping of the file would have the kernel write it out over and over.
    try (Arena arena = Arena.ofConfined()) {
      write(TableBuilder.build(spec, arena, progress), partial);
      Files.move(partial, file, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private void requireRoom() throws IOException {
    long free = Files.getFileStore(folder).getUsableSpace();
    if (free < spec.sizeInBytes()) {
      String shortage =
          "the table needs " + spec.sizeInBytes() + " bytes and " + free + " are free";
      throw new FileSystemException(folder.toString(), null, shortage);
    }
  }

  private static void write(MemorySegment table, Path target) throws IOException {
    try (FileChannel out = FileChannel.open(target, CREATE, WRITE, TRUNCATE_EXISTING)) {
      for (ByteBuffer chunk : Chunks.of(table)) {
        while (chunk.hasRemaining()) {
          out.write(chunk);
        }
      }
      out.force(true);
    }
  }

  private MemorySegment mapWhole() throws IOException {
    try (FileChannel in = FileChannel.open(file)) {
      if (in.size() != spec.sizeInBytes()) {
        throw new DamagedTableException(file, in.size() + " bytes, not " + spec.sizeInBytes());
      }
      return in.map(FileChannel.MapMode.READ_ONLY, 0, in.size(), Arena.ofAuto());
    }
  }

  private String digestOfFreshBuild(BuildProgress progress) {
    try (Arena arena = Arena.ofConfined()) {
      return TableDigest.of(TableBuilder.build(spec, arena, progress));
    }
  }

  private void requireDigest(MemorySegment bytes, String expected) throws DamagedTableException {
    if (!TableDigest.of(bytes).equals(expected)) {
      throw new DamagedTableException(file, "its SHA-256 is wrong");
    }
  }

  private Path sibling(String suffix) {
    return folder.resolve(spec.fileName() + suffix);
  }
}
