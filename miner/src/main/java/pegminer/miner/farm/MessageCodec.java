package pegminer.miner.farm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** What all of a farm's messages share: a size limit, JSON, and a version. */
final class MessageCodec {
  static final int VERSION = 1;
  static final int MAX_BYTES = 8 << 10;
  static final Pattern WORD = Pattern.compile("[0-9a-f]{16}");
  static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");
  static final Pattern NONCE = Pattern.compile("([0-9a-f]{2}){1,16}");
  static final Pattern NAME = Pattern.compile("[a-zA-Z0-9,]{1,32}");
  static final Pattern FULL_NAME = Pattern.compile("[\\w,.-]{1,32}");

  /** A message is dropped. The reason is a word, for the metrics. */
  static final class Unreadable extends Exception {
    final DropReason reason;

    Unreadable(DropReason reason) {
      super(reason.toString(), null, false, false);
      this.reason = reason;
    }
  }

  private MessageCodec() {}

  static ObjectNode message() {
    return JsonNodeFactory.instance.objectNode().put("v", VERSION);
  }

  static byte[] bytes(ObjectNode message) {
    return message.toString().getBytes(UTF_8);
  }

  /**
   * {@code reader} rejects a message with an {@link IllegalArgumentException} or one of Jackson's.
   */
  static <T> T read(byte[] bytes, Function<JsonNode, T> reader) throws Unreadable {
    if (bytes.length > MAX_BYTES) {
      throw new Unreadable(DropReason.OVERSIZED);
    }
    try {
      JsonNode json = JsonMapper.shared().readTree(bytes);
      if (json.required("v").intValue() != VERSION) {
        throw new Unreadable(DropReason.VERSION);
      }
      return reader.apply(json);
    } catch (JacksonException | IllegalArgumentException _) {
      throw new Unreadable(DropReason.MALFORMED);
    }
  }

  static String text(JsonNode json, String name, Pattern form) {
    return json.path(name)
        .stringValueOpt()
        .filter(form.asMatchPredicate())
        .orElseThrow(IllegalArgumentException::new);
  }

  static long number(JsonNode json, String name, long least, long most) {
    return number(json.required(name), least, most);
  }

  static long number(JsonNode number, long least, long most) {
    long value = number.longValue();
    if (!number.isIntegralNumber() || value < least || value > most) {
      throw new IllegalArgumentException();
    }
    return value;
  }

  static Difficulty difficulty(JsonNode json, String name) {
    return new Difficulty(HexFormat.fromHexDigitsToLong(text(json, name, WORD)));
  }

  static Optional<Hash> oprHash(JsonNode json) {
    return json.has("opr_hash")
        ? Optional.of(Hash.parse(text(json, "opr_hash", HASH)))
        : Optional.empty();
  }
}
