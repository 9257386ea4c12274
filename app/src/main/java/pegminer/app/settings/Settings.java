package pegminer.app.settings;

import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import pegminer.console.input.InputFile;
import pegminer.console.input.Secret;
import pegminer.console.input.UsageException;
import pegminer.factom.FactoidAddress;
import pegminer.grader.Network;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.money.Credits;
import pegminer.miner.money.Factoshis;
import pegminer.miner.net.ServerAddress;
import pegminer.miner.tuning.TableMemory;

/** Every setting, checked and with its default filled in. config.toml describes each. */
public record Settings(
    Net network,
    DevnetSection devnet,
    Server factomd,
    Server walletd,
    Server pegnetd,
    Miner miner,
    CreditsSection credits,
    Store store,
    Ledger ledger,
    Staking staking,
    Pricing prices,
    Farm farm,
    Pool pool,
    Http http,
    boolean jsonLog,
    Path dataFolder,
    Path tableFolder) {
  /** The {@code network} section. */
  public record Net(String name, int tableBits, boolean activateAll) {
    public boolean isDevnet() {
      return name.equals("devnet");
    }

    public TableSpec table() {
      return TableSpec.PEGNET.withBits(tableBits);
    }

    public Network rules() {
      Network network = name.equals("mainnet") ? Network.MAINNET : Network.TESTNET;
      return activateAll ? network.withAllActivated() : network;
    }
  }

  /**
   * A factomd, walletd or pegnetd. The last may have no URL.
   *
   * @param section its section's name, for messages
   * @param moved whether the URL is another than the default
   */
  public record Server(
      String section,
      List<URI> urls,
      boolean moved,
      Optional<String> user,
      Optional<Secret> password,
      Optional<InputFile> certificate,
      Duration timeout) {}

  /**
   * The {@code miner} section. Without a kernel or a batch memory, they are chosen by measuring.
   */
  public record Miner(
      Optional<FactoidAddress> payout,
      String id,
      int threads,
      int recordsPerBlock,
      int cutoff,
      Optional<Kernel> kernel,
      TableMemory tableMemory,
      Optional<Long> batchMemory,
      boolean dryRun,
      boolean predict,
      boolean limitLosses,
      boolean paused,
      boolean lowPriority) {}

  /** The {@code devnet} section. The default history depends on the command. */
  public record DevnetSection(
      Duration blockLength,
      int nodes,
      Optional<Integer> history,
      List<String> faults,
      Optional<Integer> seed,
      String rivals) {}

  /** The {@code credits} section. */
  public record CreditsSection(
      Optional<Secret> key,
      Optional<Credits> maxPerDay,
      int warnBlocks,
      Optional<TopUpSection> topUp) {}

  /** The {@code credits.top_up} settings. */
  public record TopUpSection(
      Secret from, Credits below, Credits amount, Factoshis factoshisPerDay) {}

  /** The {@code farm} section. A password without a user is a token. */
  public record Farm(
      List<ServerAddress> urls,
      String name,
      Optional<String> user,
      Optional<Secret> password,
      Optional<InputFile> certificate) {}

  /** The {@code pool} section. */
  public record Pool(
      List<ServerAddress> urls,
      Optional<String> user,
      Optional<Secret> password,
      Optional<Secret> invite,
      Optional<InputFile> certificate) {}

  /** The {@code store} section. A {@code keepBlocks} of 0 keeps all. */
  public record Store(boolean fromFirst, int keepBlocks) {}

  /** The {@code ledger} section. */
  public record Ledger(Optional<InetSocketAddress> listen, boolean allowSend, boolean withMining) {}

  /** The {@code staking} section. */
  public record Staking(List<Secret> keys, boolean withMining) {}

  /**
   * The {@code http} section.
   *
   * @param chosen whether the operator named the address, rather than left the default
   */
  public record Http(
      Optional<InetSocketAddress> listen,
      boolean chosen,
      Optional<Secret> token,
      List<String> hosts) {}

  /**
   * Reads and checks the settings.
   *
   * @throws UsageException with every setting that is wrong
   */
  public static Settings from(Layers layers, Path home, int cores) {
    return new SettingsReader(layers, home, cores).read();
  }
}
