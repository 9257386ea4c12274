package pegminer.app.settings;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pegminer.console.input.PublicKeys;
import pegminer.console.input.Urls;
import pegminer.console.input.UsageException;
import pegminer.factom.CreditAddress;
import pegminer.grader.OprVersion;
import pegminer.polling.provider.Provider;
import pegminer.text.SafeText;
import pegminer.text.TextFile;
import tools.jackson.databind.node.JsonNodeFactory;

/** The Go miner's INI file as our settings, and a list of what has no counterpart. */
public final class GoConfig {
  private static final String PLACEHOLDER = "CHANGEME";

  private static final Map<String, String> API_KEYS =
      Map.of(
          "apilayerkey",
          "apilayer",
          "openexchangerateskey",
          "openexchangerates",
          "coinmarketcapkey",
          "coinmarketcap",
          "1forgekey",
          "1forge");

  private static final Map<String, String> REASONS =
      Map.of(
          "debug", "the log goes to standard error, and prices are never randomised",
          "database", "the store is SQLite, in paths.data, and fills itself",
          "staker", "to stake, list the keys in staking.keys",
          "api", "the dashboard shares the API's port");

  private final Map<String, Map<String, String>> tables = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final SortedMap<Integer, List<String>> sourcesByRank = new TreeMap<>();
  private final Map<String, List<String>> ownOrders = new LinkedHashMap<>();
  private final boolean withSecrets;

  private record Line(int number, String section, String name, String value) {
    String key() {
      return (section + "." + name).toLowerCase(Locale.ROOT);
    }
  }

  /** Unless {@code withSecrets}, each secret becomes a reference to an environment variable. */
  public GoConfig(Path ini, boolean withSecrets) {
    this.withSecrets = withSecrets;
    List<Line> lines = read(ini);
    if (lines.stream().noneMatch(line -> line.key().matches("(miner|oracle\\w*)\\..*"))) {
      throw new UsageException(
          ini + " has no [Miner] or [Oracle] settings, so it is not the Go miner's INI file");
    }
    if (lines.stream().noneMatch(line -> line.key().equals("miner.network"))) {
      put("network", "name", quoted("mainnet"));
    }
    for (Line line : lines) {
      try {
        if (line.value().equals(PLACEHOLDER)) {
          leave(line, "it is still " + PLACEHOLDER);
        } else if (!line.value().isEmpty()) {
          convert(line);
        }
      } catch (IllegalArgumentException e) {
        leave(line, "it " + e.getMessage());
      }
    }
    orderSources();
    makeFitToLoad();
    notes.add("PEG and FCT have no market now: set prices.fixed.PEG and prices.fixed.FCT");
    notes.add(
        "a private network named mainnet needs network.activate_all = true, as the Go miner needs --testing");
  }

  /** What was left out or needs attention, a sentence each. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  public String toml() {
    StringBuilder text = new StringBuilder("# Converted from the Go miner's settings.\n");
    tables.forEach(
        (table, values) -> {
          text.append("\n[").append(table).append("]\n");
          values.forEach((key, value) -> text.append(key).append(" = ").append(value).append('\n'));
        });
    return text.toString();
  }

  private void convert(Line line) {
    String value = line.value();
    String name = line.name().toLowerCase(Locale.ROOT);
    switch (line.key()) {
      case "miner.network" -> put("network", "name", quoted(Parsers.networkName(value)));
      case "miner.factomdlocation" -> put("factomd", "urls", "[" + url(value) + "]");
      case "miner.walletdlocation" -> put("walletd", "url", url(value));
      case "miner.walletduser" -> put("walletd", "user", quoted(value));
      case "miner.walletdpass" -> putSecret(line, "walletd", "password", "WALLETD_PASSWORD");
      case "miner.numberofminers" -> put("miner", "threads", Parsers.integer(1, 1024).apply(value));
      case "miner.recordsperblock" ->
          put("miner", "records_per_block", Parsers.integer(1, 200).apply(value));
      case "miner.submissioncutoff" ->
          put("miner", "cutoff", Parsers.integer(-1_000_000, 1_000_000).apply(value));
      case "miner.coinbaseaddress" -> {
        put("miner", "payout_address", quoted(Parsers.payoutAddress(value)));
        PublicKeys.warning("miner.payout_address", value).ifPresent(notes::add);
      }
      case "miner.identitychain" -> put("miner", "id", quoted(Parsers.minerId(value)));
      case "miner.ecaddress" -> creditKey(line);
      case "miner.protocol" -> {
        if (!value.equalsIgnoreCase("PegNet")) {
          leave(line, "the protocol is always PegNet");
        }
      }
      case "api.apiport" ->
          put("http", "listen", quoted("127.0.0.1:" + Parsers.integer(1, 65535).apply(value)));
      case "oracle.stalequoteduration" -> put("prices", "max_age_minutes", minutes(value));
      case "oracledatasources.fixedusd" -> {}
      case String key when key.startsWith("oracle.") && API_KEYS.containsKey(name) ->
          putSecret(
              line,
              "prices.source." + API_KEYS.get(name),
              "key",
              "KEY_" + API_KEYS.get(name).toUpperCase(Locale.ROOT));
      case String key when key.startsWith("oracledatasources.") -> rankSource(line, name);
      case String key when key.startsWith("oracleassetdatasourcespriority.") -> orderFor(line);
      case String key when key.contains("coordinator") ->
          leave(line, "a farm runs over NATS; see docs/farm.md");
      default ->
          leave(
              line,
              REASONS.getOrDefault(
                  line.section().toLowerCase(Locale.ROOT), "there is no such setting"));
    }
  }

  private void creditKey(Line line) {
    if (Parsers.creditKey(line.value()).startsWith("EC")) {
      put("credits", "key", quoted(line.value()));
    } else {
      putSecret(line, "credits", "key", "EC_KEY");
    }
    String address =
        KeyText.credit(line.value(), key -> key.address().toString(), CreditAddress::toString);
    PublicKeys.warning("credits.key", address).ifPresent(notes::add);
  }

  private void rankSource(Line line, String source) {
    int rank = Parsers.integer(-1_000, 1_000).apply(line.value());
    if (rank >= 0 && isProvider(source)) {
      sourcesByRank.computeIfAbsent(rank, _ -> new ArrayList<>()).add(source);
    } else if (rank >= 0) {
      leave(line, "pegminer has no such source");
    }
  }

  private void orderFor(Line line) {
    String asset = line.name().toUpperCase(Locale.ROOT);
    List<String> named =
        Stream.of(line.value().toLowerCase(Locale.ROOT).split(",")).map(String::strip).toList();
    List<String> kept = named.stream().filter(GoConfig::isProvider).toList();
    if (!OprVersion.V5.assets().contains(asset) || kept.isEmpty()) {
      leave(line, "pegminer has no such asset, or none of those sources");
      return;
    }
    ownOrders.put(asset, kept);
    if (kept.size() < named.size()) {
      notes.add(where(line) + " is carried over without the sources that pegminer lacks");
    }
  }

  /** The Go miner's free sources no longer cover every asset, so ours follow the operator's. */
  private void orderSources() {
    List<String> order = new ArrayList<>();
    for (String source : sourcesByRank.values().stream().flatMap(List::stream).toList()) {
      if (lacksKey(source)) {
        notes.add(source + " is left out of prices.order, since it has no key");
      } else {
        order.add(source);
      }
    }
    put(
        "prices",
        "order",
        array(Stream.concat(order.stream(), Provider.defaultOrder().stream()).distinct().toList()));
    notes.add(
        "prices.order has pegminer's keyless sources after yours, so that every asset is covered");
  }

  private boolean lacksKey(String source) {
    return !tables.containsKey("prices.source." + source)
        && provider(source).filter(provider -> provider.key() == Provider.Key.REQUIRED).isPresent();
  }

  /** Leaves out what the next command would refuse, and notes what it would ask for. */
  private void makeFitToLoad() {
    if (!has("miner", "payout_address")) {
      notes.add("mining needs miner.payout_address; set it to your FA address");
    }
    if (!has("credits", "key")) {
      notes.add("mining needs credits.key; set it to env:NAME or file:PATH for an Es key");
    }
    if (has("walletd", "password") && !has("walletd", "user")) {
      tables.getOrDefault("walletd", new HashMap<>()).remove("password");
      notes.add("Miner.WalletdPass is not carried over: there is no user for it");
    }
    ownOrders.forEach(
        (asset, sources) -> {
          List<String> usable =
              sources.stream()
                  .filter(source -> !lacksKey(source) && quotes(source, asset))
                  .toList();
          if (!usable.isEmpty()) {
            put("prices.order_for", asset, array(usable));
          }
          if (usable.size() < sources.size()) {
            notes.add(
                "the order for "
                    + asset
                    + " is without the sources that have no key, or no price for it");
          }
        });
  }

  private boolean has(String table, String key) {
    return tables.getOrDefault(table, Map.of()).containsKey(key);
  }

  private static boolean quotes(String source, String asset) {
    return provider(source)
        .filter(provider -> provider.identifiers().containsKey(asset))
        .isPresent();
  }

  private void putSecret(Line line, String table, String key, String variable) {
    put(table, key, quoted(withSecrets ? line.value() : "env:" + variable));
    if (!withSecrets) {
      notes.add(
          "%s is a secret and is not printed; put it in %s, or use --output"
              .formatted(where(line), variable));
    }
  }

  private void put(String table, String key, Object value) {
    tables.computeIfAbsent(table, _ -> new LinkedHashMap<>()).put(key, value.toString());
  }

  private void leave(Line line, String why) {
    notes.add(where(line) + " is not carried over: " + why);
  }

  private static String where(Line line) {
    return line.section() + "." + line.name() + " (line " + line.number() + ")";
  }

  private static List<Line> read(Path ini) {
    List<String> text;
    try {
      text = TextFile.readLeniently(ini, ConfigFile.MAX_BYTES).lines().map(TextFile::trim).toList();
    } catch (IOException e) {
      throw new UsageException("cannot read " + ini + ": " + TextFile.reason(e));
    }
    List<Line> lines = new ArrayList<>();
    String section = "";
    for (int i = 0; i < text.size(); i++) {
      String line = text.get(i);
      String[] parts = line.split("[=:]", 2);
      if (line.startsWith("[") && line.endsWith("]")) {
        section = line.substring(1, line.length() - 1).strip();
      } else if (parts.length == 2 && parts[0].matches("\\w+\\s*")) {
        lines.add(new Line(i + 1, section, parts[0].strip(), valueIn(parts[1])));
      } else if (!line.isEmpty() && !line.startsWith("#") && !line.startsWith(";")) {
        throw new UsageException(
            "%s is not an INI file: line %s is not a [section], a Key=value or a comment"
                .formatted(ini, (i + 1)));
      }
    }
    return lines;
  }

  /** Up to its closing quote, or else to a comment. */
  private static String valueIn(String text) {
    Matcher quoted = Pattern.compile("\\s*([\"'])(.*?)\\1\\s*([#;].*)?").matcher(text);
    return quoted.matches() ? quoted.group(2) : TextFile.trim(text.split("[#;]", 2)[0]);
  }

  /** From Go's durations, such as 1h30m. */
  private static int minutes(String text) {
    try {
      return Math.clamp(Duration.parse("PT" + text).toMinutes(), 1, 7 * 1440);
    } catch (DateTimeParseException _) {
      throw new IllegalArgumentException("must be a duration such as 30m");
    }
  }

  private static boolean isProvider(String name) {
    return provider(name).isPresent();
  }

  private static Optional<Provider> provider(String name) {
    return Provider.all().stream().filter(provider -> provider.name().equals(name)).findFirst();
  }

  private String url(String location) {
    URI url = Urls.rpcUrl(location);
    if (url.getRawUserInfo() != null) {
      throw new IllegalArgumentException(
          "holds a login, which belongs in the user and password settings");
    }
    if (!withSecrets && !Urls.masked(url.toString()).equals(url.toString())) {
      throw new IllegalArgumentException("may hold a secret, which is not printed; use --output");
    }
    return quoted(url);
  }

  private static String array(List<String> names) {
    return names.stream().map(GoConfig::quoted).collect(Collectors.joining(", ", "[", "]"));
  }

  /**
   * JSON's escapes are also TOML's, which lets no control character or byte-order mark stand bare.
   */
  private static String quoted(Object text) {
    return SafeText.json(JsonNodeFactory.instance.stringNode(text.toString()));
  }
}
