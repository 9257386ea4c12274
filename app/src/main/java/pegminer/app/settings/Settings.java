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
import java.util.Set;
import java.util.stream.Collectors;
import pegminer.console.input.InputFile;
import pegminer.console.input.Secret;
import pegminer.console.input.Urls;
import pegminer.console.input.UsageException;
import pegminer.devnet.Fault;
import pegminer.devnet.RivalTiming;
import pegminer.factom.FactoidAddress;
import pegminer.grader.Network;
import pegminer.grader.staking.StakingBlock;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.money.Credits;
import pegminer.miner.money.Factoshis;
import pegminer.miner.net.ServerAddress;
import pegminer.miner.tuning.TableMemory;
import pegminer.text.Amounts;

/**
 * Every setting, declared once with its limits and its default. Those of {@code live} are taken up
 * while a miner runs, and those of {@code atStart} need a restart. config.toml describes each.
 */
public final class Settings {
  private static final int DEVNET_TABLE_BITS = 24;
  private static final int MOST_CREDITS = 1_000_000_000;

  public final Layers layers;
  public final NetworkSection network;
  public final LedgerSection ledger;
  public final DevnetSection devnet;
  public final Server factomd;
  public final Server walletd;
  public final Server pegnetd;
  public final MinerSection miner;
  public final CreditsSection credits;
  public final StoreSection store;
  public final StakingSection staking;
  public final Pricing prices;
  public final FarmSection farm;
  public final PoolSection pool;
  public final HttpSection http;
  public final boolean jsonLog;
  public final Path dataFolder;
  public final Path tableFolder;

  private final SettingDeclarations live;
  private final SettingDeclarations atStart;
  private final int cores;

  /** Throws {@link UsageException} with every setting that is wrong. */
  public Settings(Layers layers, Path home, int cores) {
    this.layers = layers;
    this.cores = cores;
    live = new SettingDeclarations(layers, true, home);
    atStart = new SettingDeclarations(layers, false, home);
    network = new NetworkSection();
    ledger = new LedgerSection();
    devnet = new DevnetSection();
    factomd =
        new Server(
            "factomd", atStart, atStart.list("factomd.urls", Urls::rpcUrl, Server.USUAL_NODE));
    walletd =
        new Server(
            "walletd",
            live,
            List.of(live.one("walletd.url", Urls::rpcUrl, "http://localhost:8089/v2")));
    pegnetd =
        new Server(
            "pegnetd",
            atStart,
            atStart.one("pegnetd.url", text -> Urls.apiUrl(text, "/v1")).stream().toList());
    miner = new MinerSection();
    credits = new CreditsSection();
    store = new StoreSection();
    staking = new StakingSection();
    prices = new PricingReader(live).read();
    farm = new FarmSection();
    pool = new PoolSection();
    http = new HttpSection();
    jsonLog = atStart.one("log.format", oneOf(List.of("plain", "json")), "plain").equals("json");
    dataFolder = atStart.folder("paths.data", "~/.pegminer");
    tableFolder = atStart.folder("paths.tables", "~/.lxrhash");
    refuseConflicts();
    layers.finish();
  }

  /** From the config file as it is now. */
  public Settings reread() {
    return new Settings(layers.reread(), live.home(), cores);
  }

  /** These, with whatever needs a restart as it was at the {@code start}. */
  public Settings keepingRestartValuesOf(Settings start) {
    return new Settings(layers.keepingRestartValuesOf(start.layers), live.home(), cores);
  }

  public final class NetworkSection {
    public final String name = atStart.one("network.name", Parsers::networkName, "devnet");
    public final int tableBits =
        atStart.one(
            "network.table_bits",
            integer(TableSpec.MIN_BITS, TableSpec.MAX_BITS),
            isDevnet() ? DEVNET_TABLE_BITS : TableSpec.PEGNET.bits());
    public final boolean activateAll = atStart.flag("network.activate_all", false);

    public boolean isDevnet() {
      return name.equals("devnet");
    }

    public TableSpec table() {
      return TableSpec.PEGNET.withBits(tableBits);
    }

    /** A pool is never on the devnet, whose small table is the default otherwise. */
    public TableSpec poolTable() {
      return layers.isSet("network.table_bits") ? table() : TableSpec.PEGNET;
    }

    public Network rules() {
      Network rules = name.equals("mainnet") ? Network.MAINNET : Network.TESTNET;
      return activateAll ? rules.withAllActivated() : rules;
    }
  }

  public final class LedgerSection {
    public final Optional<InetSocketAddress> listen =
        atStart.one("ledger.listen", Parsers::listenAddress, "127.0.0.1:8070");
    public final boolean allowSend = atStart.flag("ledger.allow_send", false);
    public final boolean withMining = atStart.flag("ledger.with_mining", network.isDevnet());
  }

  /** The default history depends on the command. */
  public final class DevnetSection {
    public final Duration blockLength =
        Duration.ofSeconds(atStart.one("devnet.block_seconds", integer(1, 3600), 20));
    public final int nodes = atStart.one("devnet.nodes", integer(1, 8), 1);
    public final Optional<Integer> history = atStart.one("devnet.history", integer(0, 100_000));
    public final Set<Fault> faults =
        atStart.list("devnet.faults", Parsers::faults, "").stream()
            .flatMap(Set::stream)
            .collect(Collectors.toSet());
    public final Optional<Integer> seed = atStart.one("devnet.seed", integer(0, Integer.MAX_VALUE));
    public final RivalTiming rivals =
        atStart.one("devnet.rivals", text -> Parsers.constant(text, RivalTiming.class), "varied");
  }

  /** A factomd, walletd or pegnetd. The last may have no URL. */
  public static final class Server {
    public static final String USUAL_NODE = "http://localhost:8088/v2";

    public final String section;
    public final List<URI> urls;
    public final Optional<String> user;
    public final Optional<Secret> password;
    public final Optional<InputFile> certificate;
    public final Duration timeout;

    private Server(String section, SettingDeclarations in, List<URI> urls) {
      this.section = section;
      this.urls = urls;
      user = in.text(section + ".user");
      password = in.secret(section + ".password");
      certificate = in.file(section + ".tls_cert");
      timeout = Duration.ofSeconds(in.one(section + ".timeout_seconds", integer(1, 600), 10));
      if (password.isPresent() && user.isEmpty()) {
        in.layers()
            .refuse(section + ".password", "is set without a user; set " + section + ".user too");
      }
    }
  }

  /** Without a kernel or a batch memory, they are chosen by measuring. */
  public final class MinerSection {
    public final Optional<FactoidAddress> payout =
        live.one("miner.payout_address", Parsers::payoutAddress);
    public final String id =
        live.one(
            "miner.id", layers.publishesId() ? Parsers::minerId : Parsers::workerName, "pegminer");
    public final int threads =
        live.one("miner.threads", text -> Parsers.threads(text, cores), "100%");
    public final int recordsPerBlock = live.one("miner.records_per_block", integer(1, 200), 3);
    public final int cutoff = live.one("miner.cutoff", integer(-1_000_000, 1_000_000), 200);
    public final Optional<Kernel> kernel = atStart.one("miner.kernel", Parsers::kernel, "auto");
    public final TableMemory tableMemory =
        atStart.one(
            "miner.table_memory", text -> Parsers.constant(text, TableMemory.class), "auto");
    public final Optional<Long> batchMemory =
        atStart.one("miner.batch_memory", Parsers::memorySize, "auto");
    public final boolean dryRun = live.flag("miner.dry_run", false);
    public final boolean predict = live.flag("miner.predict", true);
    public final boolean limitLosses = live.flag("miner.limit_losses", true);
    public final boolean paused = live.flag("miner.paused", false);
    public final boolean lowPriority = atStart.flag("miner.low_priority", false);
  }

  public final class CreditsSection {
    public final Optional<Secret> key = live.secret("credits.key", Parsers::creditKey);
    public final Optional<Credits> dailyCap =
        Optional.of(new Credits(live.one("credits.max_per_day", integer(0, MOST_CREDITS), 0)))
            .filter(cap -> cap.count() > 0);
    public final int warnBlocks = live.one("credits.warn_blocks", integer(0, 1_000_000), 144);
    public final Optional<Secret> topUpFrom =
        live.secret("credits.top_up_from", Parsers::factoidKey);
    public final Credits topUpBelow =
        new Credits(live.one("credits.top_up_below", integer(1, MOST_CREDITS), 500));
    public final Credits topUpAmount =
        new Credits(live.one("credits.top_up_amount", integer(1, MOST_CREDITS), 2000));
    public final Optional<Factoshis> topUpDailyCap =
        live.one("credits.top_up_max_fct_per_day", Amounts::parse).map(Factoshis::new);
  }

  /** A {@code keepBlocks} of 0 keeps all. */
  public final class StoreSection {
    public final boolean fromFirst =
        atStart.one("store.sync", oneOf(List.of("fast", "full")), "fast").equals("full");
    public final int keepBlocks = atStart.one("store.keep_blocks", Parsers::keptBlocks, 0);
  }

  public final class StakingSection {
    public final List<Secret> keys = atStart.secrets("staking.keys", Parsers::factoidKey);
    public final boolean withMining = atStart.flag("staking.with_mining", false);
  }

  /** A password without a user is a token. */
  public final class FarmSection {
    public final List<ServerAddress> urls =
        atStart.list("farm.nats", Parsers::natsUrl, "nats://localhost:4222");
    public final String name =
        atStart.one(
            "farm.name", matching("[\\w-]{1,32}", "1 to 32 letters, digits, - or _"), "default");
    public final Optional<String> user = atStart.text("farm.user");
    public final Optional<Secret> password = atStart.secret("farm.password");
    public final Optional<InputFile> certificate = atStart.file("farm.tls_cert");
  }

  public final class PoolSection {
    public final List<ServerAddress> urls =
        atStart.list("pool.urls", Parsers::poolAddress, "").stream().distinct().toList();
    public final Optional<String> user =
        atStart.one(
            "pool.user",
            matching("[^,\\s]{1,128}", "1 to 128 characters, without a comma or a space"));
    public final Optional<Secret> password = atStart.secret("pool.password");
    public final Optional<Secret> invite = atStart.secret("pool.invite");
    public final Optional<InputFile> certificate = atStart.file("pool.tls_cert");
  }

  public final class HttpSection {
    public final Optional<InetSocketAddress> listen =
        atStart.one("http.listen", Parsers::listenAddress, "127.0.0.1:8099");
    public final Optional<Secret> token = atStart.secret("http.token");
    public final List<String> hosts =
        atStart.list("http.hosts", matching("[\\w.-]{1,253}", "host names, without a port"), "");
    private final boolean open = atStart.flag("http.allow_without_token", false);

    /** Whether the operator named the address, rather than left the default. */
    public boolean isChosen() {
      return layers.isSet("http.listen");
    }
  }

  /** What takes more than one value to see. */
  private void refuseConflicts() {
    if (factomd.urls.isEmpty()) {
      layers.refuse("factomd.urls", "is empty; give a URL such as " + Server.USUAL_NODE);
    }
    if (farm.urls.isEmpty()) {
      layers.refuse("farm.nats", "is empty; give a URL such as nats://localhost:4222");
    }
    if (credits.topUpFrom.isPresent() && !layers.isSet("credits.top_up_max_fct_per_day")) {
      layers.refuse("credits.top_up_from", "needs a cap; set credits.top_up_max_fct_per_day");
    }
    if (staking.keys.size() > StakingBlock.COMPETING) {
      layers.refuse(
          "staking.keys",
          "has over " + StakingBlock.COMPETING + " keys, and only so many records compete");
    }
    requireTokenBeyondLoopback("http.listen", http.listen);
    requireTokenBeyondLoopback("ledger.listen", ledger.listen);
  }

  private void requireTokenBeyondLoopback(String key, Optional<InetSocketAddress> listen) {
    if (http.token.isEmpty()
        && !http.open
        && listen.filter(at -> !Parsers.isLoopback(at.getHostString())).isPresent()) {
      layers.refuse(
          key, "is open to other machines; set http.token, or http.allow_without_token = true");
    }
  }
}
