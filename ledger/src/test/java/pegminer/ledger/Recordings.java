package pegminer.ledger;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tukaani.xz.XZInputStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The compressed JSON files in testdata/ledger. */
public final class Recordings {
  private Recordings() {}

  public static JsonNode read(String name) {
    try (InputStream in =
        new XZInputStream(Files.newInputStream(Path.of("../testdata/ledger", name + ".json.xz")))) {
      return JsonMapper.shared().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
