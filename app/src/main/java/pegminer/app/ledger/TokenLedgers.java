package pegminer.app.ledger;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import pegminer.app.network.Endpoints;
import pegminer.app.process.Closer;
import pegminer.app.process.Host;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Tables;
import pegminer.app.wallet.OwnLedger;
import pegminer.app.wallet.PegnetdLedger;
import pegminer.app.wallet.TokenLedger;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.PegnetdClient;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import pegminer.lxrhash.TableSpec;

/**
 * Chooses the ledger for a wallet command: pegnetd's if there is a URL, and otherwise our own,
 * brought up to date.
 */
public final class TokenLedgers {
  /** A table of this size is built in about a second. */
  private static final int QUICK_TABLE_BITS = 24;

  private TokenLedgers() {}

  /** While no node answers, our own ledger answers as it stands, with a warning. */
  public static TokenLedger toRead(Settings settings, Host host, String command, Closer closer)
      throws IOException {
    Optional<TokenLedger> pegnetd = pegnetd(settings, host, OptionalInt.empty());
    if (pegnetd.isPresent()) {
      return pegnetd.get();
    }
    Endpoints.nodes(settings, command); // Refused before a file is made.
    LedgerStore store = closer.register(Ledgers.open(settings));
    try {
      catchUp(store, settings, host, command);
    } catch (IOException e) {
      int height = store.read(LedgerReader::tip).height();
      if (height == 0) {
        throw e;
      }
      host.warn(e.getMessage() + "; this is as of block " + height);
    }
    return new OwnLedger(store);
  }

  /** Empty rather than keep a payment waiting for minutes while a table is built. */
  public static Optional<TokenLedger> toSpend(
      Settings settings, Host host, FactomdClient node, BlockClock now, Closer closer)
      throws IOException {
    Optional<TokenLedger> pegnetd = pegnetd(settings, host, OptionalInt.of(now.savedHeight()));
    TableSpec table = settings.network.table();
    if (pegnetd.isPresent()
        || (table.bits() > QUICK_TABLE_BITS && Tables.isMissing(table, settings))) {
      return pegnetd;
    }
    LedgerStore store = closer.register(Ledgers.open(settings));
    catchUp(store, settings, host, "a transaction");
    Optional<Hash> ours = store.read(ledger -> ledger.keyMrAt(now.savedHeight()));
    if (ours.isPresent() && !ours.get().equals(node.directoryBlock(now.savedHeight()).keyMr())) {
      throw new IOException(
          "the node that would be paid through has another history than the ledger; list the nodes of one network in factomd.urls");
    }
    return Optional.of(new OwnLedger(store));
  }

  private static void catchUp(LedgerStore store, Settings settings, Host host, String command)
      throws IOException {
    if (Tables.isMissing(settings.network.table(), settings)) {
      Endpoints.firstThatAnswers(settings, command); // So that no table is built for nothing.
    }
    Ledgers.catchUp(store, settings, host, command);
  }

  private static Optional<TokenLedger> pegnetd(Settings settings, Host host, OptionalInt ourHeight)
      throws IOException {
    Optional<Endpoint> endpoint = Endpoints.all(settings.pegnetd).stream().findFirst();
    if (endpoint.isEmpty()) {
      return Optional.empty();
    }
    PegnetdLedger ledger = new PegnetdLedger(new PegnetdClient(endpoint.get()), host::warn);
    ledger.requireFollowing(ourHeight);
    return Optional.of(ledger);
  }
}
