package pegminer.extras.wasm;

import com.dylibso.chicory.runtime.TrapException;
import com.dylibso.chicory.wasm.types.FunctionType;
import com.dylibso.chicory.wasm.types.ValType;
import com.dylibso.chicory.wasm.types.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import pegminer.extras.shared.ScriptJson;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * A contract and its state. Each call has 5,000,000 gas, about one for each instruction, and the
 * memory grows to 16 MiB at most. Not safe to share between threads.
 */
public final class Contract {
  private static final double INT_RANGE = 0x1p32;
  private final Abi abi;
  private final Sandbox sandbox;

  /**
   * The contract before any call. It refuses with an {@link IllegalArgumentException} such as "it
   * imports ...".
   */
  public Contract(Publication publication) {
    this(publication.abi(), new Sandbox(ContractCode.parse(publication.code())));
  }

  private Contract(Abi abi, Sandbox sandbox) {
    this.abi = abi;
    this.sandbox = sandbox;
  }

  public Abi abi() {
    return abi;
  }

  /** Where the ABI does not fit the code. One that is published cannot be mended. */
  public List<String> abiFaults() {
    return abi.functions().entrySet().stream()
        .flatMap(function -> abiFault(function.getKey(), function.getValue()).stream())
        .toList();
  }

  /** Why the call, though it may run, would not get the arguments as they are written. */
  public Optional<String> argumentFault(ContractCall call) {
    List<ValType> parameters =
        sandbox.typeOf(call.function()).map(FunctionType::params).orElse(List.of());
    return IntStream.range(0, Math.min(parameters.size(), call.arguments().size()))
        .filter(
            i -> parameters.get(i).equals(ValType.I32) && !fitsIn32Bits(call.arguments().get(i)))
        .mapToObj(i -> "argument " + (i + 1) + " must be a whole number that fits in 32 bits")
        .findFirst();
  }

  /** Makes the call, which may change the state. To simulate one, make it on a {@link #copy}. */
  public CallOutcome apply(ContractCall call) {
    sandbox.gas.reset();
    try {
      Abi.Signature signature = signatureOf(call);
      return new CallOutcome.Returned(
          MeteredMachine.withDeepStack(() -> run(call, signature)), sandbox.gas.used());
    } catch (RuntimeException e) {
      // Not all of Chicory's traps are of its own types.
      return new CallOutcome.Failed(String.valueOf(e.getMessage()), sandbox.gas.used());
    }
  }

  public Contract copy() {
    return new Contract(abi, sandbox.copy());
  }

  /** Of its memory and globals. Readers who have the same one agree. */
  public Hash stateHash() {
    return sandbox.stateHash();
  }

  private Optional<String> abiFault(String name, Abi.Signature signature) {
    FunctionType type = sandbox.typeOf(name).orElse(null);
    if (type == null) {
      return Optional.of("the code exports no function " + name);
    }
    if (type.params().size() != signature.arguments().size()) {
      return Optional.of(
          "the code's %s takes %s and not %s arguments"
              .formatted(name, type.params().size(), signature.arguments().size()));
    }
    if (type.params().contains(ValType.I64)) {
      return Optional.of(name + " takes a 64-bit integer, which a call cannot give");
    }
    boolean stringsFit =
        IntStream.range(0, type.params().size())
                .allMatch(i -> canPass(signature.arguments().get(i), type.params().get(i)))
            && type.returns().stream().allMatch(result -> canPass(signature.result(), result));
    if (!stringsFit) {
      return Optional.of(name + " has a string, which needs a memory and a 32-bit address");
    }
    boolean isVoid = type.returns().isEmpty();
    return Optional.of(
            "the code's " + name + (isVoid ? " returns nothing, so write void" : " is not void"))
        .filter(_ -> isVoid != (signature.result() == Abi.Type.VOID));
  }

  private boolean canPass(Abi.Type declared, ValType actual) {
    return declared != Abi.Type.STRING || (actual.equals(ValType.I32) && sandbox.memoryBytes() > 0);
  }

  /** As in the original, a call may leave out its last arguments. */
  private Abi.Signature signatureOf(ContractCall call) {
    Abi.Signature signature = abi.functions().get(call.function());
    if (signature == null || sandbox.typeOf(call.function()).isEmpty()) {
      throw new TrapException("the contract has no such function");
    }
    List<Abi.Type> types = signature.arguments();
    if (call.arguments().size() > types.size()
        || !IntStream.range(0, call.arguments().size())
            .allMatch(i -> types.get(i).describes(call.arguments().get(i)))) {
      throw new TrapException("the arguments do not fit " + signature);
    }
    return signature;
  }

  private JsonNode run(ContractCall call, Abi.Signature signature) {
    FunctionType type = sandbox.typeOf(call.function()).orElseThrow();
    StringPassing strings = StringPassing.of(sandbox);
    try {
      long[] arguments = new long[type.params().size()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] =
            toBits(
                i < call.arguments().size()
                    ? toNumber(call.arguments().get(i), strings)
                    : Double.NaN,
                type.params().get(i));
      }
      long bits = sandbox.call(call.function(), arguments);
      if (type.returns().isEmpty()) {
        return JsonNodeFactory.instance.nullNode();
      }
      JsonNode number = fromBits(bits, type.returns().getFirst());
      return switch (signature.result()) {
        case NUMBER, VOID -> number;
        case BOOLEAN ->
            JsonNodeFactory.instance.booleanNode(Math.abs(number.numberValue().doubleValue()) > 0);
        case STRING -> JsonNodeFactory.instance.stringNode(strings.read((int) bits));
      };
    } finally {
      strings.release();
    }
  }

  private static double toNumber(JsonNode argument, StringPassing strings) {
    return argument.isString()
        ? strings.write(argument.stringValue())
        : argument.isBoolean() ? (argument.booleanValue() ? 1 : 0) : argument.doubleValue();
  }

  /** As JavaScript converts: an integer drops its fraction, and wraps around. */
  private static long toBits(double number, ValType type) {
    return switch (type.opcode()) {
      case ValType.ID.I32 -> (int) (long) (number % INT_RANGE);
      case ValType.ID.F32 -> Value.floatToLong((float) number);
      case ValType.ID.F64 -> Value.doubleToLong(number);
      default -> throw new TrapException("a call cannot give a 64-bit integer");
    };
  }

  private static JsonNode fromBits(long bits, ValType type) {
    return switch (type.opcode()) {
      case ValType.ID.I32 -> ScriptJson.number((int) bits);
      case ValType.ID.F32 -> ScriptJson.number(Value.longToFloat(bits));
      case ValType.ID.F64 -> ScriptJson.number(Value.longToDouble(bits));
      default -> JsonNodeFactory.instance.numberNode(bits);
    };
  }

  private static boolean fitsIn32Bits(JsonNode argument) {
    return !argument.isNumber()
        || (argument.doubleValue() % 1 == 0
            && argument.doubleValue() >= Integer.MIN_VALUE
            && argument.doubleValue() < INT_RANGE);
  }
}
