package pegminer.factom.internal;

import java.io.IOException;
import java.net.Authenticator;
import java.net.PasswordAuthentication;
import java.net.ProxySelector;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** What all our HTTP clients share: proxies, one limit on a whole call, and no redirects. */
public final class HttpCalls {
  private static final ScopedValue<Duration> LIMIT = ScopedValue.newInstance();

  private HttpCalls() {}

  /** Its calls must go through {@link #execute}. */
  public static OkHttpClient.Builder to(HttpUrl url, OkHttpClient.Builder client) {
    return client
        .connectTimeout(Duration.ZERO)
        .readTimeout(Duration.ZERO)
        .writeTimeout(Duration.ZERO)
        // A redirect would carry a key to another host.
        .followRedirects(false)
        // Chosen here, since OkHttp asks about no host that has an underscore.
        .proxy(ProxySelector.getDefault().select(url.uri()).getFirst())
        .proxyAuthenticator((_, challenge) -> withProxyLogin(challenge.request()))
        .dns(host -> HostLookup.SYSTEM.addressesOf(host, LIMIT.get()));
  }

  /** The limit runs from looking the host up to the reply's last byte. */
  public static Response execute(OkHttpClient client, Request request, Duration limit)
      throws IOException {
    Call call = client.newCall(request);
    call.timeout().timeout(Math.max(1, limit.toNanos()), TimeUnit.NANOSECONDS);
    return ScopedValue.where(LIMIT, limit).call(call::execute);
  }

  /** Some hosts take a token in the path, so only an API's version is left of it. */
  public static String maskedPath(String path) {
    return path.replaceAll("(?<=/)(?!v\\d(/|$))[^/]+", "(secret)");
  }

  /** OkHttp's own way to ask the JDK fails for a proxy that is known by name. */
  private static @Nullable Request withProxyLogin(Request request) {
    PasswordAuthentication login =
        Authenticator.requestPasswordAuthentication(
            null,
            null,
            0,
            "http",
            "",
            "Basic",
            request.url().url(),
            Authenticator.RequestorType.PROXY);
    if (login == null || request.header("Proxy-Authorization") != null) {
      return null;
    }
    String basic =
        Credentials.basic(
            login.getUserName(), new String(login.getPassword()), StandardCharsets.UTF_8);
    return request.newBuilder().header("Proxy-Authorization", basic).build();
  }
}
