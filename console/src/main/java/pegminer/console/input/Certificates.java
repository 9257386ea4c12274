package pegminer.console.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Collection;
import pegminer.text.TextFile;

/** The certificates that a user trusts for a server. */
public final class Certificates {
  private Certificates() {}

  /** {@code key} is the setting or flag that named the file. */
  public static Collection<? extends Certificate> read(InputFile file, String key) {
    try (InputStream in = Files.newInputStream(file.path())) {
      Collection<? extends Certificate> found =
          CertificateFactory.getInstance("X.509").generateCertificates(in);
      if (!found.isEmpty()) {
        return found;
      }
    } catch (IOException e) {
      throw new UsageException("cannot read " + key + " from " + file + ": " + TextFile.reason(e));
    } catch (CertificateException _) {
      // Refused below.
    }
    throw new UsageException(
        key + " (" + file + ") holds no certificate; give the server's PEM file");
  }
}
