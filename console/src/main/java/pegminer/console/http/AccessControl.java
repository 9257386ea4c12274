package pegminer.console.http;

import com.sun.net.httpserver.Headers;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okio.ByteString;

/** Decides who may ask. */
public final class AccessControl {
  private static final Pattern HOST =
      Pattern.compile("(\\[[\\p{XDigit}:.]+]|[^:\\s]+)(:\\d{1,5})?");

  private final Set<String> names = new HashSet<>(Set.of("localhost"));
  private final Optional<ByteString> tokenDigest;
  private boolean refusesWebPages;
  private String hostCure = "add it to http.hosts";
  private String tokenName = "http.token";

  /** {@code hosts} are the names that it may be reached by, beside localhost and any IP address. */
  public AccessControl(Collection<String> hosts, Optional<String> token) {
    hosts.forEach(host -> names.add(host.toLowerCase(Locale.ROOT)));
    this.tokenDigest = token.map(AccessControl::digest);
  }

  /** For a server that has no settings. {@code tokenName} is the flag that gives the token. */
  public static AccessControl forLoopback(Optional<String> token, String tokenName) {
    AccessControl control = new AccessControl(List.of(), token).refusingWebPages();
    control.hostCure = "use localhost or 127.0.0.1";
    control.tokenName = tokenName;
    return control;
  }

  /**
   * For a server that can spend: any web page may post to a local port, though it cannot read the
   * reply.
   */
  public AccessControl refusingWebPages() {
    refusesWebPages = true;
    return this;
  }

  /** Empty if the request may pass. */
  Optional<Reply> refusal(Headers request) {
    if (refusesWebPages && request.containsKey("Origin")) {
      return Optional.of(Reply.text(403, "requests from web pages are refused"));
    }
    List<String> hosts = request.getOrDefault("Host", List.of());
    if (hosts.size() != 1 || !isOurs(hosts.getFirst())) {
      return Optional.of(Reply.text(403, "this host name is not ours; " + hostCure));
    }
    String offered = tokenIn(String.valueOf(request.getFirst("Authorization")));
    return tokenDigest
        .filter(
            expected ->
                !MessageDigest.isEqual(expected.toByteArray(), digest(offered).toByteArray()))
        .map(_ -> Reply.text(401, "give " + tokenName + " as a Bearer token, or as the password"));
  }

  /** A web page can point a name of its own at this machine, but not an address. */
  private boolean isOurs(String header) {
    Matcher host = HOST.matcher(header.strip().toLowerCase(Locale.ROOT));
    return host.matches()
        && (names.contains(host.group(1))
            || host.group(1).matches("\\[.*|\\d{1,3}(\\.\\d{1,3}){3}"));
  }

  /** Browsers send only Basic credentials, whose user name is ignored. */
  private static String tokenIn(String authorization) {
    String[] parts = authorization.strip().split(" +", 2);
    if (parts.length == 2 && parts[0].equalsIgnoreCase("Basic")) {
      ByteString login = ByteString.decodeBase64(parts[1]);
      return login == null ? "" : login.utf8().substring(login.utf8().indexOf(':') + 1);
    }
    return parts.length == 2 && parts[0].equalsIgnoreCase("Bearer") ? parts[1] : "";
  }

  private static ByteString digest(String token) {
    return ByteString.encodeUtf8(token).sha256();
  }
}
