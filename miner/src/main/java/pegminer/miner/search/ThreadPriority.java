package pegminer.miner.search;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.util.function.IntConsumer;

/** Lets other programs go first. On Linux, Java's own priorities do nothing. */
final class ThreadPriority {
  private static final int PRIO_PROCESS = 0;
  private static final int NICEST = 19;

  private ThreadPriority() {}

  /** Only the calling thread's, so that the round still meets its deadlines on a busy machine. */
  @SuppressWarnings({"restricted", "ThreadPriorityCheck"}) // Nothing depends on the priority.
  static void lower() {
    Thread.currentThread().setPriority(Thread.MIN_PRIORITY);
    if (!System.getProperty("os.name").equals("Linux")) {
      return;
    }
    Linker linker = Linker.nativeLinker();
    MethodHandle setPriority =
        linker.downcallHandle(
            linker.defaultLookup().findOrThrow("setpriority"),
            FunctionDescriptor.ofVoid(JAVA_INT, JAVA_INT, JAVA_INT));
    // On Linux each thread has its own, and 0 is the caller.
    MethodHandleProxies.asInterfaceInstance(
            IntConsumer.class, MethodHandles.insertArguments(setPriority, 0, PRIO_PROCESS, 0))
        .accept(NICEST);
  }
}
