package pegminer.extras.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import okio.ByteString;
import pegminer.extras.identity.IdentitySecrets;
import pegminer.extras.shared.ScriptJson;
import pegminer.factom.TestData;
import tools.jackson.databind.JsonNode;

/** Inputs that several tests share. */
public final class Samples {
  public static final Path IDENTITY_FILE = TestData.path("extras/identity-1.json");

  private Samples() {}

  public static IdentitySecrets identity() {
    try {
      return IdentitySecrets.parse(Files.readString(IDENTITY_FILE));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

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
