package pegminer.extras.tools.common;

import java.io.IOException;
import java.nio.file.Path;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.console.spending.PublishedBytes;
import pegminer.extras.shared.ScriptJson;
import pegminer.text.TextFile;
import tools.jackson.databind.JsonNode;

/** JSON on a command line: written out, or in a file after an @. */
public final class JsonArgument {
  private static final int MOST_FILE_BYTES = 256 << 10;

  private JsonArgument() {}

  /** For JSON that is to be published. */
  public static JsonNode read(String name, String written) {
    return withoutSecrets(readUnpublished(name, written));
  }

  public static JsonNode readUnpublished(String name, String written) {
    return Flags.parsed(
        name,
        written.startsWith("@") ? fromFile(name, written.substring(1)) : written,
        ScriptJson::readExactly);
  }

  /** For JSON that is to be published, and may not name a file. */
  public static JsonNode parse(String name, String text) {
    return withoutSecrets(Flags.parsed(name, text, ScriptJson::readExactly));
  }

  private static JsonNode withoutSecrets(JsonNode json) {
    PublishedBytes.refuseSecrets(json.toString());
    return json;
  }

  private static String fromFile(String name, String path) {
    try {
      return TextFile.read(Path.of(path), MOST_FILE_BYTES);
    } catch (IOException e) {
      throw new UsageException("cannot read " + name + " from " + path + ": " + TextFile.reason(e));
    }
  }
}
