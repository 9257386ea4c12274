package pegminer.extras.wasm;

import com.dylibso.chicory.wasm.Encoding;
import com.dylibso.chicory.wasm.types.ExternalType;
import com.dylibso.chicory.wasm.types.OpCode;
import com.dylibso.chicory.wasm.types.SectionId;
import com.dylibso.chicory.wasm.types.ValType;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import okio.ByteString;

/**
 * Walks a binary before Chicory parses it. Chicory allocates whatever a count claims, so that 20
 * bytes could take gigabytes.
 */
final class DeclaredSizes {
  private static final int HEADER_BYTES = 8;
  private static final int MOST_PARAMETERS = 64;
  private static final int MOST_LOCALS = 1_000;
  private static final int FUNCTION_TYPE = 0x60;
  private static final int FUNCTION_REFERENCE = 0x70;

  private DeclaredSizes() {}

  /** It throws unless every count fits in the bytes that follow it, or in our limits. */
  static void check(ByteString code) {
    ByteBuffer in = code.asByteBuffer().position(HEADER_BYTES);
    while (in.hasRemaining()) {
      int id = in.get();
      ByteBuffer section = sized(in);
      switch (id) {
        case SectionId.TYPE -> forEach(section, DeclaredSizes::type);
        case SectionId.IMPORT -> forEach(section, DeclaredSizes::imported);
        case SectionId.EXPORT -> forEach(section, DeclaredSizes::exported);
        case SectionId.ELEMENT -> forEach(section, DeclaredSizes::element);
        case SectionId.CODE -> forEach(section, DeclaredSizes::body);
        case SectionId.DATA -> forEach(section, DeclaredSizes::data);
        default -> requireSupported(id >= 0 && id <= SectionId.DATA_COUNT);
      }
    }
  }

  static void requireSupported(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException("it uses a feature from after WebAssembly 1.0");
    }
  }

  private static void type(ByteBuffer in) {
    requireSupported(in.get() == FUNCTION_TYPE);
    if (forEach(in, DeclaredSizes::numberType) > MOST_PARAMETERS) {
      throw new IllegalArgumentException("a function has over the limit of 64 parameters");
    }
    requireSupported(forEach(in, DeclaredSizes::numberType) <= 1);
  }

  private static void imported(ByteBuffer in) {
    sized(in); // Its module.
    sized(in); // Its name.
    switch (ExternalType.byId(in.get())) {
      case FUNCTION -> Encoding.readVarUInt32(in);
      case TABLE -> {
        requireSupported(in.get() == FUNCTION_REFERENCE);
        limits(in);
      }
      case MEMORY -> limits(in);
      case GLOBAL -> {
        numberType(in);
        in.get();
      }
      default -> requireSupported(false);
    }
  }

  private static void exported(ByteBuffer in) {
    sized(in); // Its name.
    Encoding.readVarUInt32(in); // Its kind.
    Encoding.readVarUInt32(in);
  }

  private static void element(ByteBuffer in) {
    placement(in);
    forEach(in, Encoding::readVarUInt32);
  }

  private static void data(ByteBuffer in) {
    placement(in);
    sized(in);
  }

  private static void body(ByteBuffer section) {
    ByteBuffer in = sized(section);
    long locals = 0;
    for (long groups = Encoding.readVarUInt32(in); groups > 0; groups--) {
      locals += Encoding.readVarUInt32(in);
      numberType(in);
    }
    if (locals > MOST_LOCALS) {
      throw new IllegalArgumentException("a function has over the limit of 1,000 locals");
    }
    // Otherwise Chicory could read on, and find the next function where we did not look.
    if (!in.hasRemaining() || in.get(in.limit() - 1) != OpCode.END.opcode()) {
      throw new IllegalArgumentException("a function has no end");
    }
  }

  /** Of a segment in the first table or memory: a constant or a global. */
  private static void placement(ByteBuffer in) {
    requireSupported(Encoding.readVarUInt32(in) == 0);
    int opcode = in.get();
    requireSupported(opcode == OpCode.I32_CONST.opcode() || opcode == OpCode.GLOBAL_GET.opcode());
    Encoding.readUnsignedLeb128(in, 5);
    requireSupported(in.get() == OpCode.END.opcode());
  }

  private static void limits(ByteBuffer in) {
    int hasMaximum = in.get();
    requireSupported(hasMaximum == 0 || hasMaximum == 1);
    for (int i = 0; i <= hasMaximum; i++) {
      Encoding.readVarUInt32(in);
    }
  }

  private static void numberType(ByteBuffer in) {
    requireSupported(in.get() >= ValType.ID.F64);
  }

  /** Each item takes a byte at least, so a false count runs off the end. */
  private static long forEach(ByteBuffer in, Consumer<ByteBuffer> item) {
    long count = Encoding.readVarUInt32(in);
    for (long i = 0; i < count; i++) {
      item.accept(in);
    }
    return count;
  }

  private static ByteBuffer sized(ByteBuffer in) {
    int size = Math.toIntExact(Encoding.readVarUInt32(in));
    ByteBuffer part = in.slice(in.position(), size);
    in.position(in.position() + size);
    return part;
  }
}
