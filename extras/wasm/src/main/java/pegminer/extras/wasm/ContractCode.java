package pegminer.extras.wasm;

import com.dylibso.chicory.wasm.ChicoryException;
import com.dylibso.chicory.wasm.Parser;
import com.dylibso.chicory.wasm.WasmModule;
import com.dylibso.chicory.wasm.types.ExternalType;
import com.dylibso.chicory.wasm.types.FunctionBody;
import com.dylibso.chicory.wasm.types.Global;
import com.dylibso.chicory.wasm.types.Instruction;
import com.dylibso.chicory.wasm.types.MemoryLimits;
import com.dylibso.chicory.wasm.types.MemorySection;
import com.dylibso.chicory.wasm.types.OpCode;
import com.dylibso.chicory.wasm.types.SectionId;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okio.Buffer;
import okio.ByteString;

/** Parses a stranger's binary, and refuses whatever gas and the memory limit would not bound. */
final class ContractCode {
  static final int MOST_PAGES = 256;
  private static final int MOST_TABLE_ENTRIES = 10_000;
  private static final int MOST_NESTED_BLOCKS = 256;
  private static final ByteString HEADER = ByteString.decodeHex("0061736d01000000");

  /** WebAssembly 1.0, and the few later instructions that today's compilers use unasked. */
  private static final Set<OpCode> ALLOWED =
      Stream.of(
              between(OpCode.UNREACHABLE, OpCode.ELSE),
              between(OpCode.END, OpCode.CALL_INDIRECT),
              between(OpCode.DROP, OpCode.SELECT),
              between(OpCode.LOCAL_GET, OpCode.GLOBAL_SET),
              between(OpCode.I32_LOAD, OpCode.I64_EXTEND_32_S),
              between(OpCode.I32_TRUNC_SAT_F32_S, OpCode.I64_TRUNC_SAT_F64_U),
              between(OpCode.MEMORY_COPY, OpCode.MEMORY_FILL))
          .flatMap(range -> range)
          .collect(Collectors.toUnmodifiableSet());

  private ContractCode() {}

  /** It refuses with an {@link IllegalArgumentException}. */
  static WasmModule parse(ByteString code) {
    require(code.startsWith(HEADER), "it is not a WebAssembly binary");
    try {
      DeclaredSizes.check(code);
      // The validator sees only what has passed our own checks.
      checkLimits(parse(code, false));
      return parse(code, true);
    } catch (IllegalArgumentException e) {
      throw e;
    } catch (ChicoryException e) {
      throw new IllegalArgumentException("it is not valid WebAssembly: " + e.getMessage(), e);
    } catch (RuntimeException | AssertionError e) {
      // Chicory asserts on some malformed code.
      throw new IllegalArgumentException("it is damaged or cut short", e);
    }
  }

  /** Without its custom sections, which change nothing. */
  private static WasmModule parse(ByteString code, boolean validate) {
    Parser.Builder parser = Parser.builder().withValidation(validate);
    IntStream.rangeClosed(SectionId.TYPE, SectionId.DATA_COUNT).forEach(parser::includeSectionId);
    return parser.build().parse(() -> new Buffer().write(code).inputStream());
  }

  private static void checkLimits(WasmModule module) {
    int memories = module.memorySection().map(MemorySection::memoryCount).orElse(0);
    int tables = module.tableSection().tableCount();
    DeclaredSizes.requireSupported(
        memories + module.importSection().count(ExternalType.MEMORY) <= 1
            && tables + module.importSection().count(ExternalType.TABLE) <= 1);
    require(
        ownMemory(module).stream().allMatch(limits -> limits.initialPages() <= MOST_PAGES),
        "its memory starts over the limit of 16 MiB");
    require(
        tables == 0 || module.tableSection().getTable(0).limits().min() <= MOST_TABLE_ENTRIES,
        "its table is over the limit of 10,000 entries");
    for (Global global : module.globalSection().globals()) {
      DeclaredSizes.requireSupported(global.valueType().isNumeric());
      global.initInstructions().forEach(ContractCode::checkInstruction);
    }
    for (FunctionBody function : module.codeSection().functionBodies()) {
      function.instructions().forEach(ContractCode::checkInstruction);
      require(
          function.instructions().stream()
              .allMatch(instruction -> instruction.depth() <= MOST_NESTED_BLOCKS),
          "its blocks are nested over the limit of 256 deep");
    }
  }

  /** Empty if it imports its memory, or has none. */
  static Optional<MemoryLimits> ownMemory(WasmModule module) {
    return module
        .memorySection()
        .filter(section -> section.memoryCount() > 0)
        .map(section -> section.getMemory(0).limits());
  }

  private static void checkInstruction(Instruction instruction) {
    if (!ALLOWED.contains(instruction.opcode())) {
      throw new IllegalArgumentException(
          "it uses the instruction " + instruction.opcode() + ", which contracts may not");
    }
  }

  private static Stream<OpCode> between(OpCode first, OpCode last) {
    return Stream.of(OpCode.values())
        .filter(code -> code.opcode() >= first.opcode() && code.opcode() <= last.opcode());
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(fault);
    }
  }
}
