package pegminer.miner.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSocket;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import pegminer.factom.internal.HostLookup;

/**
 * Where a TCP server is, and the login that its URL held. It prints without the login.
 *
 * @param host a name or an IP address, without brackets
 */
public record ServerAddress(String host, int port, boolean tls, String user, String password) {
  /** The JDK's own check refuses every name that has an underscore, so this is OkHttp's. */
  private static final HostnameVerifier NAME_CHECK = new OkHttpClient().hostnameVerifier();

  public ServerAddress(String host, int port) {
    this(host, port, false, "", "");
  }

  /**
   * Of a URL with any scheme. Its host is read as in an HTTP URL, which may have an underscore.
   *
   * @param port for a URL that has none
   * @throws IllegalArgumentException if it has no sound host and port
   */
  public static ServerAddress parse(String url, int port, boolean tls) {
    String rest = url.replaceFirst("^[^:/]*://", "");
    HttpUrl parsed = HttpUrl.parse("http://" + rest);
    if (parsed == null || rest.startsWith("/")) {
      throw new IllegalArgumentException("not a server's address");
    }
    boolean hasPort = rest.split("[/?#]", 2)[0].matches(".*:\\d+");
    return new ServerAddress(
        parsed.host(), hasPort ? parsed.port() : port, tls, parsed.username(), parsed.password());
  }

  /** Looks the name up anew, and gives each of its addresses a share of the time. */
  public Socket connect(Duration timeout) throws IOException {
    List<InetAddress> addresses = HostLookup.SYSTEM.addressesOf(host, timeout);
    for (int i = 0; ; i++) {
      Socket socket = new Socket();
      try {
        socket.connect(
            new InetSocketAddress(addresses.get(i), port),
            (int) Math.max(1, timeout.toMillis() / addresses.size()));
        socket.setTcpNoDelay(true);
        return socket;
      } catch (IOException e) {
        socket.close();
        if (i == addresses.size() - 1) {
          throw e;
        }
      }
    }
  }

  /**
   * Begins TLS on a connection to this server, and closes it unless the certificate is for this
   * name.
   */
  public SSLSocket secure(Socket plain, SSLContext trust, Duration timeout) throws IOException {
    SSLSocket socket = (SSLSocket) trust.getSocketFactory().createSocket(plain, host, port, true);
    try {
      socket.setSoTimeout((int) timeout.toMillis());
      socket.startHandshake();
      socket.setSoTimeout(0);
      requireCertificateFor(host, socket);
      return socket;
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  public static void requireCertificateFor(String host, SSLSocket socket)
      throws SSLPeerUnverifiedException {
    if (!NAME_CHECK.verify(host, socket.getSession())) {
      throw new SSLPeerUnverifiedException("its certificate is not for the name " + host);
    }
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
