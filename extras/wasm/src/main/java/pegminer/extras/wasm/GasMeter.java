package pegminer.extras.wasm;

import com.dylibso.chicory.runtime.ExecutionListener;
import com.dylibso.chicory.runtime.MStack;
import com.dylibso.chicory.runtime.TrapException;
import com.dylibso.chicory.wasm.types.AnnotatedInstruction;
import com.dylibso.chicory.wasm.types.Instruction;

/**
 * Counts one call's work. The prices are part of the format: other ones would give other states.
 */
final class GasMeter implements ExecutionListener {
  static final long PER_CALL = 5_000_000;
  private static final int BYTES_PER_UNIT = 16;
  private static final int BLOCKS_PER_UNIT = 16;
  private long used;

  void reset() {
    used = 0;
  }

  long used() {
    return used;
  }

  void charge(long gas) {
    if (gas > PER_CALL - used) {
      used = PER_CALL;
      throw new TrapException("it ran out of gas");
    }
    used += gas;
  }

  void chargeBytes(int unsignedSize) {
    charge(Integer.toUnsignedLong(unsignedSize) / BYTES_PER_UNIT);
  }

  @Override
  public void onExecution(Instruction instruction, MStack stack) {
    charge(1);
    switch (instruction.opcode()) {
      case MEMORY_COPY, MEMORY_FILL -> chargeBytes((int) stack.peek());
      // Chicory looks through all the blocks around a branch.
      case BR, BR_IF, BR_TABLE ->
          charge(((AnnotatedInstruction) instruction).depth() / BLOCKS_PER_UNIT);
      default -> {}
    }
  }
}
