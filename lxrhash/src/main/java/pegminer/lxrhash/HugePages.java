package pegminer.lxrhash;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** Memory on Linux's transparent huge pages, where random reads miss the TLB far less. */
@SuppressWarnings("restricted")
final class HugePages {
  private static final long PAGE_BYTES = 2 << 20;
  private static final int MADV_HUGEPAGE = 14;

  private HugePages() {}

  /** Memory of unspecified content; on ordinary pages where huge ones cannot be asked for. */
  static MemorySegment allocate(long size, Arena arena) {
    if (size < PAGE_BYTES || !available()) {
      return arena.allocate(size);
    }
    // An arena zeroes what it allocates, which would settle it on small pages before the advice.
    MemorySegment start = (MemorySegment) call(Libc.ALIGNED_ALLOC, PAGE_BYTES, size);
    if (start.address() == 0) {
      throw new OutOfMemoryError("cannot allocate " + size + " bytes for the table");
    }
    MemorySegment memory = start.reinterpret(size, arena, freed -> call(Libc.FREE, freed));
    advise(memory);
    return memory;
  }

  /** Asks for huge pages. A file's mapping gets them only on some kernels and file systems. */
  static void advise(MemorySegment memory) {
    if (memory.byteSize() >= PAGE_BYTES && available()) {
      call(Libc.MADVISE, memory, memory.byteSize(), MADV_HUGEPAGE);
    }
  }

  private static boolean available() {
    return System.getProperty("os.name").equals("Linux")
        && ADDRESS.byteSize() == Long.BYTES
        && HugePages.class.getModule().isNativeAccessEnabled();
  }

  private static Object call(MethodHandle function, Object... arguments) {
    try {
      return function.invokeWithArguments(arguments);
    } catch (Throwable e) {
      throw new LinkageError("a call to the C library failed", e);
    }
  }

  /** Linked on first use, so other systems never look for these functions. */
  private static final class Libc {
    static final MethodHandle ALIGNED_ALLOC =
        link("aligned_alloc", FunctionDescriptor.of(ADDRESS, JAVA_LONG, JAVA_LONG));
    static final MethodHandle FREE = link("free", FunctionDescriptor.ofVoid(ADDRESS));
    static final MethodHandle MADVISE =
        link("madvise", FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT));

    private static MethodHandle link(String name, FunctionDescriptor signature) {
      Linker linker = Linker.nativeLinker();
      return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), signature);
    }
  }
}
