package pegminer.extras.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.function.Supplier;
import okio.ByteString;
import pegminer.extras.shared.ScriptJson;
import tools.jackson.databind.JsonNode;

/** Inputs that several tests share. */
public final class Samples {

  private Samples() {}

  /** With single quotes for double ones. */
  public static JsonNode json(String text) {
    return ScriptJson.readExactly(text.replace('\'', '"'));
  }

  public static ByteString utf8(String text) {
    return ByteString.encodeUtf8(text);
  }

  /** Empty if it is refused in the documented way. */
  public static <T> Optional<T> unlessRefused(Supplier<T> parser) {
    try {
      return Optional.of(parser.get());
    } catch (IllegalArgumentException e) {
      assertThat(e.getMessage()).isNotBlank();
      return Optional.empty();
    }
  }
}
