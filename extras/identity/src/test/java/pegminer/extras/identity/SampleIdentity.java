package pegminer.extras.identity;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import pegminer.factom.TestData;

/** The identity that is kept in the test data. */
public final class SampleIdentity {
  public static final Path FILE = TestData.path("extras/identity-1.json");

  private SampleIdentity() {}

  public static IdentitySecrets secrets() {
    try {
      return IdentitySecrets.parse(Files.readString(FILE));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
