package pegminer.lxrhash;

import static java.nio.file.StandardOpenOption.CREATE;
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
import java.util.concurrent.CompletableFuture;

/** A table on disk: the bare bytes, under the name that other LXRHash programs look for. */
final class TableFile {
  /** File locks belong to the whole process, so its threads take turns here first. */
  private static final Object ONE_BUILDER_PER_PROCESS = new Object();

  /** Smaller tables build in the time that a checkpoint takes to write. */
  private static final int SMALLEST_RESUMED_BITS = 20;

  private final TableSpec spec;
  private final Path folder;
  private final Path file;
  private final Path scratch;
  private final BuildCheckpoint checkpoint;

  TableFile(TableSpec spec, Path folder) {
    this.spec = spec;
    this.folder = folder;
    this.file = folder.resolve(spec.fileName());
    this.scratch = sibling(".partial");
    this.checkpoint = new BuildCheckpoint(sibling(".resume"), scratch);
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
    try (FileChannel in = openWhole()) {
      MemorySegment table = in.map(FileChannel.MapMode.READ_ONLY, 0, in.size(), Arena.ofAuto());
      HugePages.advise(table);
      refuse(TableCheck.fault(spec, sink -> Chunks.forEach(table, sink)));
      return table;
    }
  }

  /** The file's bytes, four to a word in the machine's order. */
  int[] read(int wordCount) throws IOException {
    try (FileChannel in = openWhole()) {
      // Obtaining a gibibyte of memory can take seconds, which the check need not wait for.
      CompletableFuture<Optional<String>> fault =
          CompletableFuture.supplyAsync(this::faultInFile, Thread::startVirtualThread);
      int[] words = new int[wordCount];
      Chunks.read(in, MemorySegment.ofArray(words));
      refuse(fault.join());
      return words;
    }
  }

  String verify(BuildProgress progress) throws IOException {
    MemorySegment table = map();
    Optional<String> checkedAlready = TableCheck.knownDigest(spec);
    if (checkedAlready.isPresent()) {
      return checkedAlready.get();
    }
    try (Arena arena = Arena.ofConfined()) {
      long difference = table.mismatch(TableBuilder.build(spec, arena, progress));
      if (difference >= 0) {
        throw new DamagedTableException(file, "byte " + difference + " is wrong");
      }
    }
    return TableCheck.digest(sink -> Chunks.forEach(table, sink));
  }

  private void build(BuildProgress progress) throws IOException {
    Files.deleteIfExists(scratch);
    requireRoom();
    // Shuffling in a mapping of the file would have the kernel write it out over and over.
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment table = HugePages.allocate(spec.sizeInBytes(), arena);
      TableBuilder.State start =
          checkpoint.restore(table).orElseGet(() -> TableBuilder.fill(spec, table));
      TableBuilder builder = new TableBuilder(spec, table, start);
      while (!builder.isDone()) {
        builder.pass(progress);
        if (!builder.isDone() && spec.bits() >= SMALLEST_RESUMED_BITS && hasRoom()) {
          checkpoint.save(builder.state(), table);
        }
      }
      if (!hasRoom()) {
        Files.deleteIfExists(checkpoint.file());
      }
      AtomicFile.write(file, scratch, ByteBuffer.allocate(0), table);
    }
    Files.deleteIfExists(checkpoint.file());
  }

  /** A checkpoint's room counts as free, since the table can take its place. */
  private void requireRoom() throws IOException {
    if (!hasRoom() && !Files.exists(checkpoint.file())) {
      String shortage =
          "it needs " + spec.sizeInBytes() + " bytes and " + freeBytes() + " are free";
      throw new FileSystemException(folder.toString(), null, shortage);
    }
  }

  private boolean hasRoom() throws IOException {
    return freeBytes() >= spec.sizeInBytes();
  }

  private long freeBytes() throws IOException {
    return Files.getFileStore(folder).getUsableSpace();
  }

  private FileChannel openWhole() throws IOException {
    long size = Files.size(file);
    if (size != spec.sizeInBytes()) {
      throw new DamagedTableException(file, size + " bytes, not " + spec.sizeInBytes());
    }
    return FileChannel.open(file);
  }

  private Optional<String> faultInFile() {
    try (FileChannel in = openWhole()) {
      return TableCheck.fault(spec, sink -> Chunks.forEach(in, sink));
    } catch (IOException e) {
      return Optional.of("it cannot be read: " + e.getMessage());
    }
  }

  private void refuse(Optional<String> fault) throws DamagedTableException {
    if (fault.isPresent()) {
      throw new DamagedTableException(file, fault.get());
    }
  }

  private Path sibling(String suffix) {
    return folder.resolve(spec.fileName() + suffix);
  }
}
