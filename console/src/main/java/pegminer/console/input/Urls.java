package pegminer.console.input;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import pegminer.factom.internal.HttpCalls;

/** Reads the URL of a server. No refusal repeats it, since it may hold a password. */
public final class Urls {
  private static final Pattern URL =
      Pattern.compile(
          "(?<scheme>[\\w+]+://|)(?<login>[^/?#]*@|)(?<server>[^/?#]*)(?<path>[^?#]*)(?<query>.*)");

  private Urls() {}

  public static URI url(String text) {
    try {
      URI url = new URI(text);
      String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
      if (List.of("http", "https").contains(scheme) && HttpUrl.parse(text) != null) {
        return url;
      }
    } catch (URISyntaxException _) {
      // Refused below.
    }
    throw new IllegalArgumentException("must be a URL that starts with http:// or https://");
  }

  /** A node's or wallet's API. A bare {@code host:port} means HTTP, and no path means /v2. */
  public static URI rpcUrl(String text) {
    return apiUrl(text, "/v2");
  }

  public static URI apiUrl(String text, String api) {
    URI url = url(text.contains("://") ? text : "http://" + text);
    String path = String.valueOf(url.getRawPath());
    return List.of("", "/", api + "/").contains(path) ? url.resolve(api) : url;
  }

  /**
   * Without its login, its query, or any part of its path but an API's version. The scheme may be
   * missing.
   */
  public static String masked(String url) {
    Matcher parts = URL.matcher(url);
    if (!parts.matches()) {
      return "(secret)";
    }
    return parts.group("scheme")
        + (parts.group("login").isEmpty() ? "" : "(secret)@")
        + parts.group("server")
        + HttpCalls.maskedPath(parts.group("path"))
        + (parts.group("query").isEmpty() ? "" : "?(secret)");
  }
}
