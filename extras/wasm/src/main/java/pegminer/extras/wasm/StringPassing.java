package pegminer.extras.wasm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.dylibso.chicory.runtime.TrapException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How one call's strings get into a contract's memory and out of it, which depends on its language.
 */
sealed interface StringPassing {
  int MOST_RESULT_BYTES = 64 << 10;

  static StringPassing of(Sandbox sandbox) {
    return Stream.of("__alloc", "__retain", "__release")
            .allMatch(name -> sandbox.typeOf(name).isPresent())
        ? new AssemblyScript(sandbox)
        : new C(sandbox);
  }

  /** Returns the argument's address. */
  int write(String argument);

  String read(int address);

  /** Takes back the memory of the call's strings. */
  void release();

  private static TrapException tooLong() {
    return new TrapException("its result is over the limit of 64 KiB");
  }

  /**
   * UTF-8 that ends in a zero. Arguments borrow the top of the memory, so passing one changes no
   * state.
   */
  final class C implements StringPassing {
    private final Sandbox sandbox;
    private final Map<Integer, byte[]> borrowed = new HashMap<>();
    private int top;

    C(Sandbox sandbox) {
      this.sandbox = sandbox;
      this.top = sandbox.memoryBytes();
    }

    @Override
    public int write(String argument) {
      byte[] bytes = (argument + '\0').getBytes(UTF_8);
      top -= bytes.length;
      borrowed.put(top, sandbox.memory().readBytes(top, bytes.length));
      sandbox.memory().write(top, bytes);
      return top;
    }

    @Override
    public String read(int address) {
      int length = 0;
      while (sandbox.memory().read(address + length) != 0) {
        if (++length > MOST_RESULT_BYTES) {
          throw tooLong();
        }
      }
      sandbox.gas.chargeBytes(length);
      return sandbox.memory().readString(address, length, UTF_8);
    }

    @Override
    public void release() {
      borrowed.forEach((address, bytes) -> sandbox.memory().write(address, bytes));
    }
  }

  /** UTF-16 after its size, from the contract's own allocator, which counts references. */
  final class AssemblyScript implements StringPassing {
    private static final int STRING_CLASS = 1;
    private final Sandbox sandbox;
    private final List<Integer> held = new ArrayList<>();

    AssemblyScript(Sandbox sandbox) {
      this.sandbox = sandbox;
    }

    @Override
    public int write(String argument) {
      byte[] bytes = argument.getBytes(StandardCharsets.UTF_16LE);
      int address = (int) sandbox.call("__alloc", bytes.length, STRING_CLASS);
      sandbox.memory().write(address, bytes);
      sandbox.call("__retain", address);
      held.add(address);
      return address;
    }

    @Override
    public String read(int address) {
      int size = sandbox.memory().readInt(address - Integer.BYTES);
      if (Integer.compareUnsigned(size, MOST_RESULT_BYTES) > 0) {
        throw tooLong();
      }
      sandbox.gas.chargeBytes(size);
      held.add(address);
      return sandbox.memory().readString(address, size, StandardCharsets.UTF_16LE);
    }

    @Override
    public void release() {
      held.forEach(address -> sandbox.call("__release", address));
    }
  }
}
