package pegminer.extras.wasm;

import com.dylibso.chicory.runtime.ByteArrayMemory;
import com.dylibso.chicory.runtime.GlobalInstance;
import com.dylibso.chicory.runtime.HostFunction;
import com.dylibso.chicory.runtime.ImportGlobal;
import com.dylibso.chicory.runtime.ImportMemory;
import com.dylibso.chicory.runtime.ImportTable;
import com.dylibso.chicory.runtime.ImportValues;
import com.dylibso.chicory.runtime.Memory;
import com.dylibso.chicory.runtime.TableInstance;
import com.dylibso.chicory.runtime.TrapException;
import com.dylibso.chicory.wasm.WasmModule;
import com.dylibso.chicory.wasm.types.FunctionImport;
import com.dylibso.chicory.wasm.types.FunctionType;
import com.dylibso.chicory.wasm.types.GlobalImport;
import com.dylibso.chicory.wasm.types.Import;
import com.dylibso.chicory.wasm.types.MemoryImport;
import com.dylibso.chicory.wasm.types.MemoryLimits;
import com.dylibso.chicory.wasm.types.Table;
import com.dylibso.chicory.wasm.types.TableImport;
import com.dylibso.chicory.wasm.types.TableLimits;
import com.dylibso.chicory.wasm.types.ValType;
import com.dylibso.chicory.wasm.types.Value;
import java.util.Map;

/** All that a contract can import: what the original offers, none of which reaches the host. */
final class HostImports {
  private static final String MODULE = "env";
  private static final Map<String, Integer> CONSTANTS =
      Map.of(
          "__table_base",
          0,
          "__memory_base",
          1024,
          "STACKTOP",
          0,
          "STACK_MAX",
          ContractCode.MOST_PAGES * Memory.PAGE_SIZE);

  private HostImports() {}

  /** It refuses any other import with an {@link IllegalArgumentException}. */
  static ImportValues of(WasmModule module) {
    ImportValues.Builder values = ImportValues.builder();
    for (Import wanted : module.importSection().stream().toList()) {
      String name = wanted.module().equals(MODULE) ? wanted.name() : "";
      switch (wanted) {
        case MemoryImport _ when name.equals("memory") ->
            values.addMemory(
                new ImportMemory(
                    MODULE,
                    name,
                    new ByteArrayMemory(
                        new MemoryLimits(ContractCode.MOST_PAGES, ContractCode.MOST_PAGES))));
        case TableImport _ when name.equals("table") ->
            values.addTable(
                new ImportTable(
                    MODULE,
                    name,
                    new TableInstance(
                        new Table(ValType.FuncRef, new TableLimits(0, 0)), Value.REF_NULL_VALUE)));
        case GlobalImport _ when CONSTANTS.containsKey(name) ->
            values.addGlobal(
                new ImportGlobal(MODULE, name, new GlobalInstance(Value.i32(CONSTANTS.get(name)))));
        // In the original it only logs. Compilers put a trap after it.
        case FunctionImport function when name.equals("abort") -> {
          FunctionType type = module.typeSection().getType(function.typeIndex());
          values.addFunction(
              new HostFunction(MODULE, name, type, (_, _) -> new long[type.returns().size()]));
        }
        case FunctionImport function when name.equals("abortStackOverflow") ->
            values.addFunction(
                new HostFunction(
                    MODULE,
                    name,
                    module.typeSection().getType(function.typeIndex()),
                    (_, _) -> {
                      throw new TrapException("its own stack overflowed");
                    }));
        default ->
            throw new IllegalArgumentException(
                "it imports %s.%s, and a contract can reach nothing on the host"
                    .formatted(wanted.module(), wanted.name()));
      }
    }
    return values.build();
  }
}
