package pegminer.factom.rpc;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;
import pegminer.factom.internal.HttpCalls;

/**
 * Where a JSON-RPC server is and how to talk to it. Immutable; prints without anything that may be
 * a secret.
 */
public final class Endpoint {
  final HttpUrl url;
  final @Nullable String authorization;
  final List<Certificate> trusted;
  final Duration timeout;

  private Endpoint(
      HttpUrl url, @Nullable String authorization, List<Certificate> trusted, Duration timeout) {
    this.url = url;
    this.authorization = authorization;
    this.trusted = trusted;
    this.timeout = timeout;
  }

  /**
   * A server at an http or https URL, with a ten-second timeout. A user and password in the URL
   * become Basic credentials.
   */
  public static Endpoint at(URI url) {
    HttpUrl parsed = HttpUrl.get(url);
    if (parsed == null) {
      throw new IllegalArgumentException("not an http or https URL");
    }
    HttpUrl bare = parsed.newBuilder().username("").password("").build();
    Endpoint endpoint = new Endpoint(bare, null, List.of(), Duration.ofSeconds(10));
    return parsed.username().isEmpty()
        ? endpoint
        : endpoint.withLogin(parsed.username(), parsed.password());
  }

  public Endpoint withLogin(String user, String password) {
    return new Endpoint(
        url, Credentials.basic(user, password, StandardCharsets.UTF_8), trusted, timeout);
  }

  /** Trusts these certificates in place of the JDK's, as factomd's self-signed one requires. */
  public Endpoint trusting(Collection<? extends Certificate> certificates) {
    return new Endpoint(url, authorization, List.copyOf(certificates), timeout);
  }

  /** Limits each whole call, from looking the host up to the reply's last byte. */
  public Endpoint withTimeout(Duration limit) {
    return new Endpoint(url, authorization, trusted, limit);
  }

  @Override
  public String toString() {
    String path = HttpCalls.maskedPath(url.encodedPath());
    return url.newBuilder().encodedPath(path).query(null).fragment(null).build().toString();
  }
}
