package pegminer.app.network;

import java.io.IOException;
import java.math.BigInteger;
import java.net.Authenticator;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.miner.net.ServerAddress;

/** Sends HTTP through the proxies that {@code http_proxy} and its kin name, as curl does. */
public final class EnvironmentProxies extends ProxySelector {
  private static final Logger log = LoggerFactory.getLogger(EnvironmentProxies.class);
  private static final int USUAL_PORT = 1080;
  private static final List<Proxy> DIRECT = List.of(Proxy.NO_PROXY);

  private final Map<String, String> environment;
  private final ProxySelector otherwise;
  private final Set<String> refused = ConcurrentHashMap.newKeySet();

  /** {@code otherwise} decides where no variable is set. */
  EnvironmentProxies(Map<String, String> environment, ProxySelector otherwise) {
    this.environment = environment;
    this.otherwise = otherwise;
  }

  /** For the whole process, before its first HTTP client is made. */
  public static void install(Map<String, String> environment) {
    EnvironmentProxies proxies = new EnvironmentProxies(environment, ProxySelector.getDefault());
    ProxySelector.setDefault(proxies);
    Authenticator.setDefault(
        new Authenticator() {
          @Override
          protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            return getRequestorType() == RequestorType.PROXY
                ? proxies.loginFor(getRequestingURL().getProtocol())
                : null;
          }
        });
  }

  @Override
  public List<Proxy> select(URI uri) {
    HttpUrl url = HttpUrl.parse(uri.toString());
    if (url == null) {
      return otherwise.select(uri);
    }
    // A final dot only says that a name is complete.
    String host = url.host().replaceFirst("\\.$", "");
    if (isLoopback(host) || isExempt(host, url.port())) {
      return DIRECT;
    }
    Proxy.Type type =
        variableFor(url.scheme()).startsWith("socks") ? Proxy.Type.SOCKS : Proxy.Type.HTTP;
    return proxyFor(url.scheme())
        .map(
            proxy ->
                List.of(
                    new Proxy(
                        type, InetSocketAddress.createUnresolved(proxy.host(), proxy.port()))))
        .orElseGet(() -> otherwise.select(uri));
  }

  @Override
  public void connectFailed(URI uri, SocketAddress address, IOException failure) {
    // The caller reports it, and there is no other proxy to try.
  }

  private @Nullable PasswordAuthentication loginFor(String scheme) {
    return proxyFor(scheme)
        .filter(proxy -> !proxy.user().isEmpty())
        .map(proxy -> new PasswordAuthentication(proxy.user(), proxy.password().toCharArray()))
        .orElse(null);
  }

  private Optional<ServerAddress> proxyFor(String scheme) {
    String text = variableFor(scheme);
    try {
      if (text.matches("(?i)(http|socks5h?)://.*") || (!text.isEmpty() && !text.contains("://"))) {
        return Optional.of(ServerAddress.parse(text, USUAL_PORT, false));
      }
    } catch (IllegalArgumentException _) {
      // Reported below.
    }
    if (!text.isEmpty() && refused.add(scheme)) {
      log.warn(
          "{}_proxy is ignored; it must be a URL such as http://proxy:3128, or socks5://", scheme);
    }
    return Optional.empty();
  }

  private String variableFor(String scheme) {
    return firstSet(scheme + "_proxy", "all_proxy");
  }

  private boolean isExempt(String host, int port) {
    return Stream.of(firstSet("no_proxy").toLowerCase(Locale.ROOT).split("[,\\s]+"))
        .map(
            entry ->
                entry
                    .replaceFirst("^([^:]*|\\[.*]):" + port + "$", "$1")
                    .replaceAll("^\\*?\\.|\\.$|[\\[\\]]", ""))
        .anyMatch(
            entry ->
                entry.equals("*")
                    || host.equals(entry)
                    || host.endsWith("." + entry)
                    || isInSubnet(host, entry));
  }

  private String firstSet(String... names) {
    return Stream.of(names)
        .flatMap(name -> Stream.of(name, name.toUpperCase(Locale.ROOT)))
        .map(name -> environment.getOrDefault(name, "").strip())
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  private static boolean isLoopback(String host) {
    return host.equals("localhost")
        || host.endsWith(".localhost")
        || literal(host).filter(InetAddress::isLoopbackAddress).isPresent();
  }

  private static boolean isInSubnet(String host, String subnet) {
    String[] parts = subnet.split("/", -1);
    if (parts.length != 2 || !parts[1].matches("\\d{1,3}")) {
      return false;
    }
    byte[] address = literal(host).map(InetAddress::getAddress).orElse(new byte[0]);
    int hostBits = address.length * Byte.SIZE - Integer.parseInt(parts[1]);
    return literal(parts[0])
        .map(InetAddress::getAddress)
        .filter(
            network ->
                network.length == address.length
                    && new BigInteger(1, network).xor(new BigInteger(1, address)).bitLength()
                        <= hostBits)
        .isPresent();
  }

  private static Optional<InetAddress> literal(String host) {
    try {
      return Optional.of(InetAddress.ofLiteral(host));
    } catch (IllegalArgumentException _) {
      return Optional.empty();
    }
  }
}
