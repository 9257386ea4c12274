package pegminer.extras.p2p;

import java.util.Comparator;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a peer listens. */
public record PeerAddress(String host, int port) implements Comparable<PeerAddress> {
  private static final Pattern HOST = Pattern.compile("[\\w.:-]{1,253}");
  private static final Pattern HOST_AND_PORT = Pattern.compile("(?:\\[(.+)]|([^:]+)):(\\d{1,5})");

  public PeerAddress {
    if (!HOST.matcher(host).matches() || port < 1 || port > 65_535) {
      throw malformed();
    }
  }

  /** Reads {@code host:port}, with an IPv6 address in brackets. */
  public static PeerAddress parse(String text) {
    Matcher parts = HOST_AND_PORT.matcher(text);
    if (!parts.matches()) {
      throw malformed();
    }
    return new PeerAddress(
        Objects.requireNonNullElse(parts.group(1), parts.group(2)),
        Integer.parseInt(parts.group(3)));
  }

  @Override
  public int compareTo(PeerAddress other) {
    return Comparator.comparing(PeerAddress::host)
        .thenComparingInt(PeerAddress::port)
        .compare(this, other);
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  private static IllegalArgumentException malformed() {
    return new IllegalArgumentException("must be host:port, such as 127.0.0.1:8110");
  }
}
