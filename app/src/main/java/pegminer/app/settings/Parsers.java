package pegminer.app.settings;

import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pegminer.devnet.Fault;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.grader.BlockRules;
import pegminer.lxrhash.Kernel;
import pegminer.miner.net.ServerAddress;
import pegminer.polling.Price;
import pegminer.text.SafeText;

/** Turns a setting's text into its value. No refusal repeats the text, which may be a secret. */
final class Parsers {
  private static final int MAX_THREADS = 1024;
  private static final int MAX_ID_LENGTH = 128;
  private static final int MAX_PORT = 65535;
  private static final int LEAST_KEPT_BLOCKS = 25;
  private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[.+]|[^:]+):(\\d{1,5})");

  private static final Pattern MEMORY_SIZE =
      Pattern.compile("(\\d{1,7}(?:\\.\\d{1,6})?) *([mgt])(ib?|b)?");

  private Parsers() {}

  static Function<String, Integer> integer(int least, int most) {
    return text -> {
      boolean whole = text.matches("[-+]?\\d{1,10}");
      if (!whole || Long.parseLong(text) < least || Long.parseLong(text) > most) {
        throw new IllegalArgumentException("must be a whole number from " + least + " to " + most);
      }
      return Integer.valueOf(text);
    };
  }

  static Function<String, String> oneOf(List<String> choices) {
    return text -> {
      String choice = text.toLowerCase(Locale.ROOT);
      if (!choices.contains(choice)) {
        throw new IllegalArgumentException("must be one of " + String.join(", ", choices));
      }
      return choice;
    };
  }

  static <E extends Enum<E>> E constant(String text, Class<E> type) {
    return Enum.valueOf(type, oneOf(namesOf(type)).apply(text).toUpperCase(Locale.ROOT));
  }

  /** Empty for {@code auto}. */
  static Optional<Kernel> kernel(String text) {
    return constantOr("auto", text, Kernel.class);
  }

  static Set<Fault> faults(String text) {
    return constantOr("all", text, Fault.class).map(EnumSet::of).orElse(EnumSet.allOf(Fault.class));
  }

  /** Empty for the {@code word}. */
  private static <E extends Enum<E>> Optional<E> constantOr(
      String word, String text, Class<E> type) {
    List<String> choices = Stream.concat(Stream.of(word), namesOf(type).stream()).toList();
    return oneOf(choices).apply(text).equals(word)
        ? Optional.empty()
        : Optional.of(constant(text, type));
  }

  private static List<String> namesOf(Class<? extends Enum<?>> type) {
    return Stream.of(type.getEnumConstants()).map(c -> c.name().toLowerCase(Locale.ROOT)).toList();
  }

  /** A resync goes back 24 blocks, and should find a stored one before them. */
  static int keptBlocks(String text) {
    int blocks = integer(0, Integer.MAX_VALUE).apply(text);
    if (blocks > 0 && blocks < LEAST_KEPT_BLOCKS) {
      throw new IllegalArgumentException(
          "must be at least " + LEAST_KEPT_BLOCKS + ", or 0 to keep all");
    }
    return blocks;
  }

  /** The Go miner also takes the testnet's full name. */
  static String networkName(String text) {
    return oneOf(List.of("devnet", "mainnet", "testnet"))
        .apply(text.replaceFirst("(?i)^testnet-pm7$", "testnet"));
  }

  /** An Es key or an EC address, as it was written. */
  static String creditKey(String text) {
    return KeyText.credit(text, CreditKey::secret, CreditAddress::toString);
  }

  /** An Fs key or an FA address, as it was written. */
  static String factoidKey(String text) {
    return KeyText.factoid(text, FactoidKey::secret, FactoidAddress::toString);
  }

  /** Judged without a name lookup, which could change after the check. */
  static boolean isLoopback(String host) {
    try {
      return host.equalsIgnoreCase("localhost") || InetAddress.ofLiteral(host).isLoopbackAddress();
    } catch (IllegalArgumentException _) {
      return false;
    }
  }

  static Function<String, String> matching(String pattern, String description) {
    return text -> {
      if (!text.matches(pattern) || SafeText.holdsSecretKey(text)) {
        throw new IllegalArgumentException("must be " + description + ", and no secret key");
      }
      return text;
    };
  }

  static ServerAddress natsUrl(String text) {
    String form = "a URL such as nats://localhost:4222, or tls://";
    ServerAddress server = server(text, "nats", "tls", 4222, form);
    // The NATS client parses it again, more strictly.
    try {
      new URI("nats://" + server.toString().replace('_', 'x')).parseServerAuthority();
    } catch (URISyntaxException _) {
      throw new IllegalArgumentException("must be " + form);
    }
    return server;
  }

  static ServerAddress poolAddress(String text) {
    return server(
        text,
        "(stratum\\+)?tcp",
        "(stratum\\+)?(tls|ssl)",
        1234,
        "host:port, or a stratum+tls:// URL");
  }

  /** {@code plain} and {@code tls} are patterns of schemes. Without a scheme there is no TLS. */
  private static ServerAddress server(
      String text, String plain, String tls, int usualPort, String description) {
    try {
      boolean secure = text.matches("(?i)" + tls + "://.*");
      if (secure || text.matches("(?i)" + plain + "://.*") || !text.contains("://")) {
        return ServerAddress.parse(text, usualPort, secure);
      }
    } catch (IllegalArgumentException _) {
      // Refused below.
    }
    throw new IllegalArgumentException("must be " + description);
  }

  static boolean bool(String text) {
    return oneOf(List.of("true", "false")).apply(text).equals("true");
  }

  static int threads(String text, int cores) {
    try {
      return text.endsWith("%")
          ? Math.max(
              1, cores * integer(1, 100).apply(text.substring(0, text.length() - 1).strip()) / 100)
          : integer(1, MAX_THREADS).apply(text);
    } catch (IllegalArgumentException _) {
      throw new IllegalArgumentException(
          "must be a count from 1 to "
              + MAX_THREADS
              + ", or a share of the cores from \"1%\" to \"100%\"");
    }
  }

  /** Bytes, or empty for auto. "2G" is binary, as it is for Java and Docker; "2GB" is decimal. */
  static Optional<Long> memorySize(String text) {
    if (text.equalsIgnoreCase("auto")) {
      return Optional.empty();
    }
    Matcher size = MEMORY_SIZE.matcher(text.toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw new IllegalArgumentException(
          "must be \"auto\", or a size with its unit, such as \"512MiB\" or \"2GiB\"");
    }
    double unit =
        Math.pow("b".equals(size.group(3)) ? 1000 : 1024, 2 + "mgt".indexOf(size.group(2)));
    return Optional.of((long) (Double.parseDouble(size.group(1)) * unit));
  }

  static FactoidAddress payoutAddress(String text) {
    try {
      return FactoidAddress.parse(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "is " + e.getMessage() + "; give the public address to be paid", e);
    }
  }

  static String minerId(String text) {
    if (!BlockRules.isMinerId(text) || text.length() > MAX_ID_LENGTH) {
      throw new IllegalArgumentException(
          "must be 1 to "
              + MAX_ID_LENGTH
              + " ASCII letters, digits or commas, or the network refuses every record");
    }
    return workerName(text);
  }

  /** A {@code miner.id} that goes into no record. */
  static String workerName(String text) {
    if (!text.matches("[\\w,.-]+") || text.length() > MAX_ID_LENGTH) {
      throw new IllegalArgumentException(
          "must be 1 to "
              + MAX_ID_LENGTH
              + " ASCII letters, digits or commas; a farm's worker may also have dots, - or _");
    }
    if (SafeText.holdsSecretKey(text)) {
      throw new IllegalArgumentException(
          "looks like a secret key and would be published; choose a name");
    }
    return text;
  }

  static Price price(String text) {
    try {
      return Price.of(new BigDecimal(text)).orElseThrow(NumberFormatException::new);
    } catch (NumberFormatException _) {
      throw new IllegalArgumentException(
          "must be US dollars from 0.00000001 to 92000000000, with a decimal point and no separators");
    }
  }

  static double percent(String text) {
    if (!text.matches("\\d{1,3}(\\.\\d{1,6})?") || Double.parseDouble(text) == 0) {
      throw new IllegalArgumentException("must be a percentage above 0, such as 2 or 1.5");
    }
    return Double.parseDouble(text);
  }

  /** Empty for the empty text, which means off. */
  static Optional<InetSocketAddress> listenAddress(String text) {
    if (text.isEmpty()) {
      return Optional.empty();
    }
    Matcher parts = HOST_AND_PORT.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > MAX_PORT) {
      throw new IllegalArgumentException(
          "must be host:port, such as \"127.0.0.1:8099\", or \"\" for off");
    }
    return Optional.of(
        InetSocketAddress.createUnresolved(parts.group(1), Integer.parseInt(parts.group(2))));
  }
}
