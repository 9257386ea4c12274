package pegminer.app.doctor;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import pegminer.app.report.RecordValidation;
import pegminer.app.report.Reports;
import pegminer.app.settings.Secret;
import pegminer.app.settings.Settings;
import pegminer.app.settings.UsageException;
import pegminer.app.wiring.ConfiguredOracle;
import pegminer.app.wiring.Endpoints;
import pegminer.app.wiring.Host;
import pegminer.app.wiring.NetworkAccess;
import pegminer.app.wiring.Stores;
import pegminer.app.wiring.Tables;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.BlockStore;
import pegminer.grader.GradedBlock;
import pegminer.grader.Network;
import pegminer.grader.ProofOfWork;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.nodes.NodeProblem;
import pegminer.miner.submit.Payer;
import pegminer.miner.text.Figures;
import pegminer.polling.Selection;

/** The doctor's look at the nodes, keys and prices. It spends and stores nothing. */
public final class NetworkChecks {
  private static final Duration MOST_SKEW = Duration.ofMinutes(2);

  private static final int SAMPLED_RECORDS = 20;

  private final List<Finding> findings = new ArrayList<>();
  private final Settings settings;
  private final Host host;
  private Optional<FactomdClient> node = Optional.empty();

  public NetworkChecks(Settings settings, Host host) {
    this.settings = settings;
    this.host = host;
  }

  public List<Finding> all() {
    if (settings.network().isDevnet()) {
      run(
          "node",
          () -> {
            NetworkAccess.requireDevnetSettings(settings);
            findings.add(
                Finding.ok(
                    "node", "the embedded devnet, which brings its own chains, credits and clock"));
          });
    } else {
      run("node", this::nodes);
      run("chains", this::chains);
      run("clock", this::clock);
      run("table size", this::tableSize);
      run(
          "keys",
          () ->
              findings.add(Finding.ok("keys", "rewards go to " + NetworkAccess.payout(settings))));
      run("credits", this::credits);
    }
    run("store", this::store);
    run("http", this::http);
    run("prices", this::prices);
    return findings;
  }

  private interface Check {
    void run() throws IOException;
  }

  private void run(String name, Check check) {
    try {
      check.run();
    } catch (UsageException e) {
      e.problems().forEach(problem -> findings.add(Finding.fail(name, problem)));
    } catch (IOException e) {
      findings.add(
          Finding.fail(
              name,
              String.valueOf(e.getMessage()),
              "see that the node is running and the data folder can be read, and try again"));
    }
  }

  private void nodes() {
    NodePool pool =
        new NodePool(
            Endpoints.all(settings.factomd()),
            settings.network().rules(),
            Optional.empty(),
            host.clock());
    pool.poll();
    List<NodePool.NodeStatus> statuses = pool.statuses();
    boolean anySound = statuses.stream().anyMatch(status -> status.trouble().isEmpty());
    for (NodePool.NodeStatus status : statuses) {
      Optional<NodeProblem> trouble = status.trouble();
      if (node.isEmpty()
          && (anySound
              ? trouble.isEmpty()
              : trouble.get().kind() != NodeProblem.Kind.UNREACHABLE)) {
        node = Optional.of(status.node().client());
      }
      findings.add(
          trouble
              .map(
                  t ->
                      new Finding(
                          "node",
                          anySound ? Finding.Status.WARN : Finding.Status.FAIL,
                          t.text(),
                          Optional.of(cure(t.kind()))))
              .orElse(Finding.ok("node", status.node().name() + " is in step")));
    }
  }

  private static String cure(NodeProblem.Kind kind) {
    return switch (kind) {
      case UNREACHABLE, FAULTY -> "start factomd, or correct factomd.urls, user and password";
      case STALLED -> "look at the node's log and its peers, or add another to factomd.urls";
      case BEHIND -> "wait for it to catch up";
      case FOREIGN -> "check the network section, and that every URL is of one network";
    };
  }

  private void chains() throws NodeException {
    if (node.isPresent()) {
      Network network = settings.network().rules();
      List<Hash> missing = new ArrayList<>();
      for (Entry first : network.firstEntries()) {
        if (node.get().chainHead(first.chainId()).isEmpty()) {
          missing.add(first.chainId());
        }
      }
      String detail = "the node lacks " + missing.size() + " of " + network.name() + "'s chains";
      findings.add(
          missing.isEmpty()
              ? Finding.ok("chains", "all of " + network.name() + "'s exist")
              : new Finding(
                  "chains",
                  missing.contains(network.recordChain())
                      ? Finding.Status.FAIL
                      : Finding.Status.WARN,
                  detail,
                  Optional.of("run: pegminer chains init")));
    }
  }

  /** On another table than the network's, every record would be paid for and none would count. */
  private void tableSize() throws IOException {
    TableSpec spec = settings.network().table();
    Optional<Hash> head =
        node.isEmpty()
            ? Optional.empty()
            : node.get().chainHead(settings.network().rules().recordChain());
    if (head.isEmpty() || Tables.isMissing(spec, settings)) {
      return;
    }
    ProofOfWork work = new ProofOfWork(new LxrHash(Tables.open(spec, settings, host)));
    List<Boolean> claimsHold = new ArrayList<>();
    for (Hash hash :
        node.get().entryBlock(head.get()).entryHashes().stream().limit(SAMPLED_RECORDS).toList()) {
      RecordValidation.claimHolds(node.get().entry(hash), work).ifPresent(claimsHold::add);
    }
    long holding = claimsHold.stream().filter(holds -> holds).count();
    if (!claimsHold.isEmpty()) {
      String detail =
          holding
              + " of "
              + Figures.count(claimsHold.size(), "recent record")
              + " hash true on "
              + spec.bits()
              + " bits";
      findings.add(
          2 * holding >= claimsHold.size()
              ? Finding.ok("table size", detail)
              : Finding.fail("table size", detail, "set network.table_bits to the network's"));
    }
  }

  private void http() {
    settings.http().token().ifPresent(Secret::revealAscii);
    settings
        .http()
        .listen()
        .ifPresent(
            address -> {
              String where = address.getHostString() + ":" + address.getPort();
              try (ServerSocket _ =
                  new ServerSocket(
                      address.getPort(), 1, InetAddress.getByName(address.getHostString()))) {
                findings.add(Finding.ok("http", where + " is free"));
              } catch (IOException e) {
                findings.add(
                    Finding.warn(
                        "http",
                        "cannot listen on " + where + " (" + e.getMessage() + ")",
                        "unless a miner is running there, set http.listen to a free address"));
              }
            });
  }

  private void clock() throws NodeException {
    if (node.isPresent()) {
      Duration skew = Duration.between(node.get().clock().nodeTime(), host.clock().instant()).abs();
      String detail = "ours is " + Figures.age(skew) + " from the node's";
      findings.add(
          skew.compareTo(MOST_SKEW) <= 0
              ? Finding.ok("clock", detail)
              : Finding.warn(
                  "clock",
                  detail + ", and the age of quotes is judged by ours",
                  "turn on NTP on both machines"));
    }
  }

  private void credits() throws NodeException {
    Optional<Payer> payer = NetworkAccess.payer(settings);
    if (payer.isEmpty()) {
      findings.add(Finding.ok("credits", "none are needed for a dry run"));
    } else if (node.isPresent()) {
      long balance = node.get().balance(payer.get().address());
      long blocks = balance / settings.miner().recordsPerBlock();
      String detail =
          payer.get().address()
              + " holds "
              + Figures.count(balance, "credit")
              + ", for "
              + Figures.count(blocks, "block");
      findings.add(
          blocks > settings.credits().warnBlocks()
              ? Finding.ok("credits", detail)
              : new Finding(
                  "credits",
                  balance < 1 && payer.get().topUp().isEmpty()
                      ? Finding.Status.FAIL
                      : Finding.Status.WARN,
                  detail,
                  Optional.of("run: pegminer credits buy AMOUNT --from KEY")));
    }
  }

  private void store() throws IOException {
    Path existing =
        Stream.iterate(settings.dataFolder().toAbsolutePath(), Objects::nonNull, Path::getParent)
            .filter(Files::exists)
            .findFirst()
            .orElseThrow();
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      findings.add(
          Finding.fail(
              "store", existing + " is not a folder that can be written", "set paths.data"));
      return;
    }
    try (BlockStore store = Stores.blocksToRead(settings)) {
      Optional<GradedBlock> newest = new Reports(store).newest();
      String detail =
          newest
                  .map(
                      b ->
                          "graded to block "
                              + b.rules().height()
                              + (b.isPresumed() ? ", after a fast start" : ", from the first"))
                  .orElse("nothing is graded yet")
              + (node.isPresent()
                  ? "; the node has saved " + node.get().clock().savedHeight()
                  : "");
      findings.add(
          newest.filter(GradedBlock::isDisputed).isPresent()
              ? Finding.warn(
                  "sync",
                  detail + "; most of that block's work names other winners than ours",
                  "run: pegminer sync --full")
              : Finding.ok("sync", detail));
    }
  }

  private void prices() throws IOException {
    Selection selection = ConfiguredOracle.pollOnce(settings);
    List<String> missing = selection.missing();
    findings.add(
        missing.isEmpty()
            ? Finding.ok(
                "prices",
                "all "
                    + selection.choices().size()
                    + " assets have one"
                    + (ConfiguredOracle.needsDevnet(settings) ? ", synthetic" : ""))
            : Finding.fail(
                "prices",
                "there is none for " + String.join(" ", missing),
                "add a source, or set one as in prices.fixed." + missing.getFirst() + " = 0.002"));
    selection
        .faults()
        .forEach(
            fault ->
                findings.add(
                    Finding.warn(
                        "prices", fault, "check its url and key, or take it out of prices.order")));
  }
}
