package pegminer.extras.wasm;

import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.InterpreterMachine;
import com.dylibso.chicory.runtime.MStack;
import com.dylibso.chicory.runtime.StackFrame;
import com.dylibso.chicory.runtime.TrapException;
import com.dylibso.chicory.wasm.types.FunctionBody;
import com.dylibso.chicory.wasm.types.FunctionType;
import com.dylibso.chicory.wasm.types.Instruction;
import com.dylibso.chicory.wasm.types.OpCode;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * Chicory's interpreter with a fixed limit on recursion, so that a call fails alike on every
 * machine.
 */
final class MeteredMachine extends InterpreterMachine {
  private static final int MOST_DEPTH = 1_000;
  private static final long THREAD_STACK_BYTES = 64 << 20;
  private final GasMeter gas;

  MeteredMachine(Instance instance, GasMeter gas) {
    super(instance);
    this.gas = gas;
  }

  /**
   * Runs {@code work} on a thread whose stack holds the deepest recursion allowed. Gas bounds the
   * wait.
   */
  static <T> T withDeepStack(Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(
              work,
              Thread.ofPlatform().name("contract").daemon().stackSize(THREAD_STACK_BYTES)::start)
          .join();
    } catch (CompletionException e) {
      // A fault of this machine must not count as the contract's.
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /**
   * Chicory 1.7.5 tests all 64 bits of an if's condition, where a product can leave some that do
   * not count.
   */
  static void narrowCondition(Instruction instruction, MStack stack) {
    if (instruction.opcode() == OpCode.IF) {
      stack.push(stack.pop() & 0xFFFF_FFFFL);
    }
  }

  @Override
  protected long[] call(
      MStack stack,
      Instance instance,
      Deque<StackFrame> callStack,
      int function,
      long[] arguments,
      FunctionType type,
      boolean popResults) {
    if (callStack.size() >= MOST_DEPTH) {
      throw new TrapException("its calls are nested over the limit of 1,000 deep");
    }
    FunctionBody body = instance.function(function);
    gas.charge(body == null ? 0 : body.localTypes().size());
    return super.call(stack, instance, callStack, function, arguments, type, popResults);
  }
}
