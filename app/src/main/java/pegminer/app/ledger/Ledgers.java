package pegminer.app.ledger;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import pegminer.app.network.Endpoints;
import pegminer.app.process.Host;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.app.storage.Tables;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.Grader;
import pegminer.grader.Network;
import pegminer.grader.ProofOfWork;
import pegminer.ledger.rules.LedgerStep;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import pegminer.ledger.sync.Follower;
import pegminer.lxrhash.LxrHash;

/** Opens the ledger of the network that the settings name. */
public final class Ledgers {
  private Ledgers() {}

  public static Path file(Settings settings) {
    return Stores.file(settings, "-ledger.db");
  }

  public static LedgerStore open(Settings settings) {
    Stores.requireSqlite();
    try {
      return LedgerStore.open(file(settings));
    } catch (IOException e) {
      throw Stores.unusable(settings, e);
    }
  }

  /** For commands that ask no node. It is empty if nothing has kept one. */
  public static LedgerStore openAsItIs(Settings settings) throws IOException {
    Stores.requireSqlite();
    return Files.exists(file(settings)) ? open(settings) : LedgerStore.inMemory();
  }

  /** Brings the store up to the node's newest block. It opens or builds the table. */
  public static void catchUp(LedgerStore store, Settings settings, Host host, String purpose)
      throws IOException {
    List<Endpoint> nodes = Endpoints.nodes(settings, purpose);
    catchUp(
        follower(store, nodes, Tables.hash(settings, host), settings, host.elapsedClock()),
        store,
        settings.network.rules());
  }

  static Follower follower(
      LedgerStore store,
      List<Endpoint> nodes,
      LxrHash hash,
      Settings settings,
      InstantSource clock) {
    return new Follower(
        nodes.stream().map(FactomdClient::new).toList(),
        store,
        new LedgerStep(settings.network.rules(), new Grader(new ProofOfWork(hash))),
        new LedgerLog(!settings.network.isDevnet(), clock));
  }

  /** Catches up, and throws unless the ledger is then at the node's newest block. */
  static void catchUp(Follower follower, LedgerStore store, Network network) throws IOException {
    // Read first, since another process may go on adding blocks that are newer than the answer.
    int before = store.read(LedgerReader::tip).height();
    int saved = follower.catchUp();
    int after = store.read(LedgerReader::tip).height();
    if (Math.min(before, after) > saved + 1) {
      throw new IOException(
          "the node is at block %s, behind the ledger's %s; it may still be loading"
              .formatted(saved, after));
    }
    if (saved < network.firstHeight()) {
      throw new IOException(
          "the node is at block %s, and %s starts at %s; a private network needs network.activate_all = true"
              .formatted(saved, network.name(), network.firstHeight()));
    }
  }
}
