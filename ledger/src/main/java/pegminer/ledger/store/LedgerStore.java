package pegminer.ledger.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pegminer.factom.Hash;
import pegminer.grader.sqlite.Database;
import pegminer.ledger.rules.BlockOutcome;
import pegminer.ledger.rules.ChainBlock;
import pegminer.ledger.rules.LedgerStep;
import pegminer.ledger.rules.RateWindow;
import pegminer.ledger.rules.Tip;

/**
 * The ledger's file. Several processes may add to it at once: each block is added by whichever
 * comes first.
 */
public final class LedgerStore implements AutoCloseable {
  private final Database database;

  /** Kept, since reading it takes 288 rows. It is checked against the file before each use. */
  private Tip tip = Tip.EMPTY;

  /** Questions to put to one moment of the ledger. */
  @FunctionalInterface
  public interface Inquiry<T> {
    T of(LedgerReader ledger) throws IOException;
  }

  private LedgerStore(Database database) {
    this.database = database;
  }

  public static LedgerStore open(Path file) throws IOException {
    Database database = Database.open("the ledger", file, LedgerSchema.MIGRATIONS);
    // A power cut may then lose the newest blocks, whole, and they are fetched again.
    database.update("PRAGMA synchronous = NORMAL");
    return new LedgerStore(database);
  }

  /** Empty, and gone once it is closed. */
  public static LedgerStore inMemory() throws IOException {
    return new LedgerStore(Database.inMemory("the ledger", LedgerSchema.MIGRATIONS));
  }

  public synchronized <T> T read(Inquiry<T> inquiry) throws IOException {
    List<T> answer = new ArrayList<>();
    database.read(() -> answer.add(inquiry.of(reader())));
    return answer.getFirst();
  }

  /** Adds all of a block or nothing. Empty if it is not the one after the newest. */
  public synchronized Optional<BlockOutcome> append(ChainBlock block, LedgerStep step)
      throws IOException {
    List<BlockOutcome> added = new ArrayList<>();
    database.write(
        () -> {
          LedgerReader before = reader();
          if (tip.height() == 0
              ? block.height() == Tip.firstHeight(step.network())
              : block.previousKeyMr().equals(tip.keyMr())) {
            added.add(step.apply(tip, before, block));
            new OutcomeWriter(database, added.getFirst()).write();
          }
        });
    added.forEach(outcome -> tip = outcome.tip());
    return added.stream().findFirst();
  }

  /** Empties the ledger, unless its newest block is no longer {@code stale}. */
  public synchronized void forget(Tip stale) throws IOException {
    database.write(
        () -> {
          if (reader().tip().keyMr().equals(stale.keyMr())) {
            for (String table : LedgerSchema.TABLES) {
              database.update("DELETE FROM " + table);
            }
          }
        });
  }

  @Override
  public void close() throws IOException {
    database.close();
  }

  private LedgerReader reader() throws IOException {
    Optional<Hash> newest =
        database.first(
            "SELECT key_mr FROM tip JOIN blocks USING (height)",
            row -> Database.hash(row, "key_mr"));
    if (!newest.orElse(Hash.ZERO).equals(tip.keyMr())) {
      tip = newest.isEmpty() ? Tip.EMPTY : loadTip(newest.get());
    }
    return new LedgerReader(database, tip);
  }

  private Tip loadTip(Hash keyMr) throws IOException {
    RateWindow window =
        new RateWindow(
            database.query(
                "SELECT * FROM rates WHERE height >= (SELECT window_start FROM tip) ORDER BY height",
                row -> new RateWindow.Rated(row.getInt("height"), LedgerSchema.rates(row))));
    return database
        .query(
            "SELECT * FROM tip",
            row -> new Tip(row.getInt("height"), keyMr, winners(row.getString("winners")), window))
        .getFirst();
  }

  /** Before any block has had winners, they are 10 or 25 empty strings. */
  private static List<String> winners(String joined) {
    return joined.isEmpty() ? List.of() : List.of(joined.split(",", -1));
  }
}
