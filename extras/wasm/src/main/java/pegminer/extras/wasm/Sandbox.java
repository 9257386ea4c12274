package pegminer.extras.wasm;

import com.dylibso.chicory.runtime.ByteArrayMemory;
import com.dylibso.chicory.runtime.GlobalInstance;
import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.Memory;
import com.dylibso.chicory.runtime.TrapException;
import com.dylibso.chicory.wasm.WasmModule;
import com.dylibso.chicory.wasm.types.ExternalType;
import com.dylibso.chicory.wasm.types.FunctionType;
import com.dylibso.chicory.wasm.types.MemoryLimits;
import com.dylibso.chicory.wasm.types.ValType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import okio.Buffer;
import pegminer.factom.Hash;

/** One running copy of a contract's code. Its state is its memory and its globals. */
final class Sandbox {
  final GasMeter gas = new GasMeter();
  private final Instance instance;
  private final Map<String, Integer> functions = new HashMap<>();

  /**
   * Runs the code's start function, if it has one. It refuses with an {@link
   * IllegalArgumentException}.
   */
  Sandbox(WasmModule module) {
    Instance.Builder builder =
        Instance.builder(module)
            .withImportValues(HostImports.of(module))
            .withStart(false)
            .withMemoryFactory(ByteArrayMemory::new)
            .withUnsafeExecutionListener(
                (instruction, stack) -> {
                  gas.onExecution(instruction, stack);
                  MeteredMachine.narrowCondition(instruction, stack);
                })
            .withMachineFactory(started -> new MeteredMachine(started, gas));
    ContractCode.ownMemory(module)
        .ifPresent(
            limits ->
                builder.withMemoryLimits(
                    new MemoryLimits(
                        limits.initialPages(),
                        Math.min(limits.maximumPages(), ContractCode.MOST_PAGES))));
    try {
      this.instance = MeteredMachine.withDeepStack(builder::build);
    } catch (RuntimeException e) {
      throw new IllegalArgumentException("it cannot start: " + e.getMessage(), e);
    }
    IntStream.range(0, module.exportSection().exportCount())
        .mapToObj(module.exportSection()::getExport)
        .filter(export -> export.exportType() == ExternalType.FUNCTION)
        .forEach(export -> functions.put(export.name(), export.index()));
  }

  /** Empty unless it exports such a function. */
  Optional<FunctionType> typeOf(String function) {
    return Optional.ofNullable(functions.get(function))
        .map(index -> instance.type(instance.functionType(index)));
  }

  /**
   * Returns the result's bits, or 0 if there is none. Call it within {@link
   * MeteredMachine#withDeepStack}.
   */
  long call(String function, long... arguments) {
    int index = Objects.requireNonNull(functions.get(function));
    // A new machine, since a trap leaves values on the stack of the old one.
    long[] results =
        new MeteredMachine(instance, gas)
            .call(index, Arrays.copyOf(arguments, instance.exportType(function).params().size()));
    return results == null ? 0 : results[0];
  }

  Memory memory() {
    if (pages() == 0) {
      throw new TrapException("it has no memory for a string");
    }
    return instance.memory();
  }

  int memoryBytes() {
    return pages() * Memory.PAGE_SIZE;
  }

  Sandbox copy() {
    Sandbox copy = new Sandbox(instance.module());
    if (pages() > 0) {
      copy.instance.memory().grow(pages() - copy.pages());
    }
    for (int page = 0; page < pages(); page++) {
      copy.memory().write(page * Memory.PAGE_SIZE, page(page));
    }
    for (int i = 0; i < instance.globalCount(); i++) {
      copy.instance.global(i).setValue(instance.global(i).getValue());
    }
    return copy;
  }

  Hash stateHash() {
    Buffer state = new Buffer();
    for (int page = 0; page < pages(); page++) {
      state.write(page(page));
    }
    for (int i = 0; i < instance.globalCount(); i++) {
      GlobalInstance global = instance.global(i);
      // Chicory leaves anything in the upper half of a 32-bit value.
      boolean narrow = global.getType().equals(ValType.I32) || global.getType().equals(ValType.F32);
      state.writeLong(narrow ? (int) global.getValue() : global.getValue());
    }
    return new Hash(state.sha256());
  }

  private int pages() {
    return instance.memory() == null ? 0 : instance.memory().pages();
  }

  private byte[] page(int number) {
    return memory().readBytes(number * Memory.PAGE_SIZE, Memory.PAGE_SIZE);
  }
}
