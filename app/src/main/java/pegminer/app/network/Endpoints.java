package pegminer.app.network;

import java.io.IOException;
import java.net.URI;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import okhttp3.tls.HandshakeCertificates;
import pegminer.app.settings.Settings;
import pegminer.console.input.Certificates;
import pegminer.console.input.InputFile;
import pegminer.console.input.Secret;
import pegminer.console.input.UsageException;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;

/** Turns a server's settings into an endpoint, reading its password and certificate. */
public final class Endpoints {
  private Endpoints() {}

  public static List<Endpoint> all(Settings.Server server) {
    return server.urls.stream().distinct().map(url -> at(url, server)).toList();
  }

  private static Endpoint at(URI url, Settings.Server server) {
    Endpoint endpoint = Endpoint.at(url).withTimeout(server.timeout);
    if (server.user.isPresent()) {
      endpoint =
          endpoint.withLogin(server.user.get(), server.password.map(Secret::reveal).orElse(""));
    }
    if (server.certificate.isPresent()) {
      endpoint =
          endpoint.trusting(
              Certificates.read(server.certificate.get(), server.section + ".tls_cert"));
    }
    return endpoint;
  }

  /** Those of the settings or, on the devnet, that of the miner that is running. */
  public static List<Endpoint> nodes(Settings settings, String purpose) {
    return settings.network.isDevnet()
        ? RunningDevnet.require(settings, purpose).nodes()
        : all(settings.factomd);
  }

  /** In the order in which they are tried. */
  public static String describe(List<Endpoint> nodes) {
    return nodes.stream().map(Endpoint::toString).collect(Collectors.joining(", then "));
  }

  /** The embedded devnet lives only inside {@code mine}. */
  public static void requireNode(Settings settings, String purpose) {
    if (settings.network.isDevnet()) {
      throw new UsageException(
          purpose
              + " asks a running node; set network.name to testnet or mainnet, and factomd.urls");
    }
  }

  public static Entry entry(Hash hash, Settings settings, String purpose) throws IOException {
    try {
      return firstThatAnswers(settings, purpose).entry(hash);
    } catch (NodeException.NotFound e) {
      throw new IOException("the node has no entry " + hash, e);
    }
  }

  /** For commands that make a few calls, and may come before there is a chain. */
  public static FactomdClient firstThatAnswers(Settings settings, String purpose)
      throws IOException {
    List<String> failures = new ArrayList<>();
    for (Endpoint endpoint : nodes(settings, purpose)) {
      FactomdClient node = new FactomdClient(endpoint);
      try {
        node.clock();
        return node;
      } catch (NodeException.Unauthorized _) {
        throw wrongLogin(settings.factomd);
      } catch (NodeException e) {
        failures.add(String.valueOf(e.getMessage()));
      }
    }
    throw new IOException(String.join("; ", failures));
  }

  public static UsageException wrongLogin(Settings.Server server) {
    String section = server.section;
    return new UsageException(
        section + " refuses the login; set " + section + ".user and " + section + ".password");
  }

  /** Trusts the certificates in the file if there is one, and otherwise the JDK's. */
  public static SSLContext trusting(Optional<InputFile> file, String key) {
    return file.map(path -> trusting(path, key))
        .orElseGet(
            () ->
                new HandshakeCertificates.Builder()
                    .addPlatformTrustedCertificates()
                    .build()
                    .sslContext());
  }

  /** Trusts the certificates in the file, and no others. */
  public static SSLContext trusting(InputFile file, String key) {
    HandshakeCertificates.Builder trusted = new HandshakeCertificates.Builder();
    Certificates.read(file, key)
        .forEach(certificate -> trusted.addTrustedCertificate((X509Certificate) certificate));
    return trusted.build().sslContext();
  }
}
