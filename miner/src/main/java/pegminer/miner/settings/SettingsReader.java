package pegminer.miner.settings;

import static pegminer.miner.settings.Parsers.integer;
import static pegminer.miner.settings.Parsers.oneOf;

import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import pegminer.lxrhash.TableSpec;

/** The one list of keys, with their limits and defaults. */
final class SettingsReader {
  private static final int DEVNET_TABLE_BITS = 24;

  private final Layers in;
  private final Path home;
  private final int cores;

  SettingsReader(Layers in, Path home, int cores) {
    this.in = in;
    this.home = home;
    this.cores = cores;
  }

  Settings read() {
    Settings settings =
        new Settings(
            network(),
            devnet(),
            server("factomd", in.list("factomd.urls", Parsers::rpcUrl), "http://localhost:8088/v2"),
            server(
                "walletd",
                in.one("walletd.url", Parsers::rpcUrl).map(List::of),
                "http://localhost:8089/v2"),
            miner(),
            credits(),
            store(),
            new PricingReader(in, this::secret).read(),
            http(),
            path("paths.data").orElse(home.resolve(".pegminer")),
            path("paths.tables").orElse(home.resolve(".lxrhash")));
    in.refuseUnknownKeys();
    return settings;
  }

  private Settings.Net network() {
    String name =
        in.one("network.name", oneOf(List.of("devnet", "mainnet", "testnet"))).orElse("devnet");
    return new Settings.Net(
        name,
        in.one("network.table_bits", integer(TableSpec.MIN_BITS, TableSpec.MAX_BITS))
            .orElse(name.equals("devnet") ? DEVNET_TABLE_BITS : TableSpec.PEGNET.bits()),
        in.one("network.activate_all", Parsers::bool).orElse(false));
  }

  private Settings.Server server(String section, Optional<List<URI>> given, String defaultUrl) {
    List<URI> defaults = List.of(URI.create(defaultUrl));
    List<URI> urls = given.orElse(defaults);
    if (urls.isEmpty()) {
      throw new UsageException(section + ".urls is empty; give a URL such as " + defaultUrl);
    }
    Settings.Server server =
        new Settings.Server(
            section,
            urls,
            !urls.equals(defaults),
            in.one(section + ".user", user -> user).filter(user -> !user.isEmpty()),
            secret(section + ".password"),
            path(section + ".tls_cert"),
            Duration.ofSeconds(in.one(section + ".timeout_seconds", integer(1, 600)).orElse(10)));
    if (server.password().isPresent() && server.user().isEmpty()) {
      throw new UsageException(
          section + ".password is set without a user; set " + section + ".user too");
    }
    return server;
  }

  private Settings.Miner miner() {
    return new Settings.Miner(
        in.one("miner.payout_address", Parsers::payoutAddress),
        in.one("miner.id", Parsers::minerId).orElse("pegminer"),
        in.one("miner.threads", text -> Parsers.threads(text, cores)).orElse(cores),
        in.one("miner.records_per_block", integer(1, 200)).orElse(3),
        in.one("miner.cutoff", integer(-1_000_000, 1_000_000)).orElse(200),
        in.one("miner.kernel", Parsers::kernel).orElse(Optional.empty()),
        in.one("miner.table_memory", text -> Parsers.constant(text, Settings.TableMemory.class))
            .orElse(Settings.TableMemory.AUTO),
        in.one("miner.dry_run", Parsers::bool).orElse(false));
  }

  private Settings.Devnet devnet() {
    return new Settings.Devnet(
        Duration.ofSeconds(in.one("devnet.block_seconds", integer(1, 3600)).orElse(20)),
        in.one("devnet.nodes", integer(1, 8)).orElse(1),
        in.one("devnet.history", integer(0, 100_000)).orElse(0),
        in.list("devnet.faults", name -> name.toLowerCase(Locale.ROOT)).orElse(List.of()),
        in.one("devnet.seed", integer(0, Integer.MAX_VALUE)));
  }

  private Settings.Credits credits() {
    return new Settings.Credits(
        secret("credits.key"),
        in.one("credits.max_per_day", integer(0, 1_000_000_000)).orElse(0),
        in.one("credits.warn_blocks", integer(0, 1_000_000)).orElse(144));
  }

  private Settings.Store store() {
    return new Settings.Store(
        in.one("store.sync", oneOf(List.of("fast", "full"))).orElse("fast").equals("full"),
        in.one("store.keep_blocks", Parsers::keptBlocks).orElse(0));
  }

  private Settings.Http http() {
    Optional<Optional<InetSocketAddress>> listen = in.one("http.listen", Parsers::listenAddress);
    return new Settings.Http(
        listen.orElse(Parsers.listenAddress("127.0.0.1:8099")), listen.isPresent());
  }

  private Optional<Path> path(String key) {
    return in.one(key, text -> Parsers.path(text, home));
  }

  private Optional<Secret> secret(String key) {
    return in.one(key, text -> text)
        .filter(text -> !text.isEmpty())
        .map(text -> new Secret(key, text, in.environment(), home));
  }
}
