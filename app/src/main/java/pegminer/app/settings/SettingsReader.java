package pegminer.app.settings;

import static pegminer.app.settings.Parsers.integer;
import static pegminer.app.settings.Parsers.matching;
import static pegminer.app.settings.Parsers.oneOf;

import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import pegminer.console.input.Flags;
import pegminer.console.input.InputFile;
import pegminer.console.input.Secret;
import pegminer.console.input.Urls;
import pegminer.grader.staking.StakingBlock;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.money.Credits;
import pegminer.miner.money.Factoshis;
import pegminer.miner.net.ServerAddress;
import pegminer.miner.tuning.TableMemory;
import pegminer.text.Amounts;

/** The one list of keys, with their limits and defaults. */
final class SettingsReader {
  private static final int DEVNET_TABLE_BITS = 24;

  /** The devnet's, which this package may not know. A test holds the two lists together. */
  private static final List<String> FAULTS =
      List.of(
          "all",
          "down",
          "drop",
          "slow",
          "lost_reply",
          "lag",
          "corrupt",
          "behind",
          "loading",
          "freeze",
          "stall",
          "skip",
          "skew",
          "restart",
          "late_minute",
          "hang",
          "follower_lag");

  private final Layers in;
  private final Path home;
  private final int cores;

  SettingsReader(Layers in, Path home, int cores) {
    this.in = in;
    this.home = home;
    this.cores = cores;
  }

  Settings read() {
    Settings.Net network = network();
    Settings.Ledger ledger = ledger(network);
    Settings settings =
        new Settings(
            network,
            devnet(),
            factomd(),
            walletd(),
            server(
                "pegnetd",
                in.one("pegnetd.url", text -> Urls.apiUrl(text, "/v1")).stream().toList(),
                ""),
            miner(),
            credits(),
            store(),
            ledger,
            staking(),
            new PricingReader(in, this::secret).read(),
            farm(),
            pool(),
            http(ledger),
            in.one("log.format", oneOf(List.of("plain", "json")), "plain").equals("json"),
            in.one("paths.data", this::path, "~/.pegminer"),
            in.one("paths.tables", this::path, "~/.lxrhash"));
    in.finish();
    return settings;
  }

  private Settings.Net network() {
    String name = in.one("network.name", Parsers::networkName, "devnet");
    return new Settings.Net(
        name,
        in.one(
            "network.table_bits",
            integer(TableSpec.MIN_BITS, TableSpec.MAX_BITS),
            name.equals("devnet") ? DEVNET_TABLE_BITS : TableSpec.PEGNET.bits()),
        in.one("network.activate_all", Parsers::bool, false));
  }

  private Settings.DevnetSection devnet() {
    return new Settings.DevnetSection(
        Duration.ofSeconds(in.one("devnet.block_seconds", integer(1, 3600), 20)),
        in.one("devnet.nodes", integer(1, 8), 1),
        in.one("devnet.history", integer(0, 100_000)),
        in.list("devnet.faults", oneOf(FAULTS), ""),
        in.one("devnet.seed", integer(0, Integer.MAX_VALUE)),
        in.one("devnet.rivals", oneOf(List.of("varied", "minute_nine", "last_moment")), "varied"));
  }

  private Settings.Server factomd() {
    String usual = "http://localhost:8088/v2";
    List<URI> urls = in.list("factomd.urls", Urls::rpcUrl, usual);
    if (urls.isEmpty()) {
      in.refuse("factomd.urls", "is empty; give a URL such as " + usual);
    }
    return server("factomd", urls, usual);
  }

  private Settings.Server walletd() {
    String usual = "http://localhost:8089/v2";
    return server("walletd", List.of(in.one("walletd.url", Urls::rpcUrl, usual)), usual);
  }

  private Settings.Server server(String section, List<URI> urls, String usual) {
    Settings.Server server =
        new Settings.Server(
            section,
            urls,
            !urls.equals(List.of(URI.create(usual))),
            in.one(section + ".user", user -> user).filter(user -> !user.isEmpty()),
            secret(section + ".password"),
            in.one(section + ".tls_cert", this::file),
            Duration.ofSeconds(in.one(section + ".timeout_seconds", integer(1, 600), 10)));
    if (server.password().isPresent() && server.user().isEmpty()) {
      in.refuse(section + ".password", "is set without a user; set " + section + ".user too");
    }
    return server;
  }

  private Settings.Miner miner() {
    return new Settings.Miner(
        in.one("miner.payout_address", Parsers::payoutAddress),
        in.one("miner.id", in.publishesId() ? Parsers::minerId : Parsers::workerName, "pegminer"),
        in.one("miner.threads", text -> Parsers.threads(text, cores), "100%"),
        in.one("miner.records_per_block", integer(1, 200), 3),
        in.one("miner.cutoff", integer(-1_000_000, 1_000_000), 200),
        in.one("miner.kernel", Parsers::kernel, "auto"),
        in.one("miner.table_memory", text -> Parsers.constant(text, TableMemory.class), "auto"),
        in.one("miner.batch_memory", Parsers::memorySize, "auto"),
        in.one("miner.dry_run", Parsers::bool, false),
        in.one("miner.predict", Parsers::bool, true),
        in.one("miner.limit_losses", Parsers::bool, true),
        in.one("miner.paused", Parsers::bool, false),
        in.one("miner.low_priority", Parsers::bool, false));
  }

  private Settings.CreditsSection credits() {
    return new Settings.CreditsSection(
        secret("credits.key", Parsers::creditKey),
        Optional.of(new Credits(in.one("credits.max_per_day", integer(0, 1_000_000_000), 0)))
            .filter(cap -> cap.count() > 0),
        in.one("credits.warn_blocks", integer(0, 1_000_000), 144),
        topUp());
  }

  private Optional<Settings.TopUpSection> topUp() {
    String cap = "credits.top_up_max_fct_per_day";
    Optional<Secret> from = secret("credits.top_up_from", Parsers::factoidKey);
    int below = in.one("credits.top_up_below", integer(1, 1_000_000_000), 500);
    int amount = in.one("credits.top_up_amount", integer(1, 1_000_000_000), 2000);
    Optional<Long> factoshis = in.one(cap, Amounts::parse);
    if (from.isPresent() && !in.isSet(cap)) {
      in.refuse("credits.top_up_from", "needs a cap; set " + cap);
    }
    return from.flatMap(
        key ->
            factoshis.map(
                most ->
                    new Settings.TopUpSection(
                        key, new Credits(below), new Credits(amount), new Factoshis(most))));
  }

  private Settings.Store store() {
    return new Settings.Store(
        in.one("store.sync", oneOf(List.of("fast", "full")), "fast").equals("full"),
        in.one("store.keep_blocks", Parsers::keptBlocks, 0));
  }

  private Settings.Ledger ledger(Settings.Net network) {
    return new Settings.Ledger(
        in.one("ledger.listen", Parsers::listenAddress, "127.0.0.1:8070"),
        in.one("ledger.allow_send", Parsers::bool, false),
        in.one("ledger.with_mining", Parsers::bool, network.isDevnet()));
  }

  private Settings.Staking staking() {
    String key = "staking.keys";
    in.markSecret(key);
    List<String> keys =
        in.list(key, text -> Secret.isReference(text) ? text : Parsers.factoidKey(text), "");
    if (keys.size() > StakingBlock.COMPETING) {
      in.refuse(
          key, "has over " + StakingBlock.COMPETING + " keys, and only so many records compete");
    }
    return new Settings.Staking(
        keys.stream().map(text -> new Secret(key, text, in.environment(), this::file)).toList(),
        in.one("staking.with_mining", Parsers::bool, false));
  }

  private Settings.Farm farm() {
    List<ServerAddress> urls = in.list("farm.nats", Parsers::natsUrl, "nats://localhost:4222");
    if (urls.isEmpty()) {
      in.refuse("farm.nats", "is empty; give a URL such as nats://localhost:4222");
    }
    return new Settings.Farm(
        urls,
        in.one("farm.name", matching("[\\w-]{1,32}", "1 to 32 letters, digits, - or _"), "default"),
        in.one("farm.user", user -> user).filter(user -> !user.isEmpty()),
        secret("farm.password"),
        in.one("farm.tls_cert", this::file));
  }

  private Settings.Pool pool() {
    return new Settings.Pool(
        in.list("pool.urls", Parsers::poolAddress, "").stream().distinct().toList(),
        in.one(
            "pool.user",
            matching("[^,\\s]{1,128}", "1 to 128 characters, without a comma or a space")),
        secret("pool.password"),
        secret("pool.invite"),
        in.one("pool.tls_cert", this::file));
  }

  private Settings.Http http(Settings.Ledger ledger) {
    Settings.Http http =
        new Settings.Http(
            in.one("http.listen", Parsers::listenAddress, "127.0.0.1:8099"),
            in.isSet("http.listen"),
            secret("http.token"),
            in.list("http.hosts", matching("[\\w.-]{1,253}", "host names, without a port"), ""));
    boolean open = in.one("http.allow_without_token", Parsers::bool, false);
    if (http.token().isEmpty() && !open) {
      requireLoopback("http.listen", http.listen());
      requireLoopback("ledger.listen", ledger.listen());
    }
    return http;
  }

  private void requireLoopback(String key, Optional<InetSocketAddress> listen) {
    if (listen.filter(at -> !Parsers.isLoopback(at.getHostString())).isPresent()) {
      in.refuse(
          key, "is open to other machines; set http.token, or http.allow_without_token = true");
    }
  }

  private InputFile file(String text) {
    return new InputFile(path(text), in.configFile());
  }

  private Path path(String text) {
    return Flags.path(text, home);
  }

  private Optional<Secret> secret(String key) {
    return secret(key, text -> text);
  }

  /** {@code check} sees only a secret that is written out, not one that is referred to. */
  private Optional<Secret> secret(String key, UnaryOperator<String> check) {
    in.markSecret(key);
    return in.one(
            key, text -> text.isEmpty() || Secret.isReference(text) ? text : check.apply(text))
        .filter(text -> !text.isEmpty())
        .map(text -> new Secret(key, text, in.environment(), this::file));
  }
}
