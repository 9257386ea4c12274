package pegminer.miner.submit;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import pegminer.factom.Commit;
import pegminer.factom.Entry;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.grader.sqlite.Database;
import pegminer.miner.money.Credits;
import pegminer.miner.money.Factoshis;

/**
 * Every commit, on disk before it is sent. After a crash it tells what may have been paid for, so
 * that it can be revealed, and counted against the caps.
 */
public final class Journal implements AutoCloseable {
  private static final Duration DAY = Duration.ofDays(1);
  private static final Duration KEPT = Duration.ofDays(2);

  private static final Duration CLOCK_JITTER = Duration.ofSeconds(2);

  /** Append only: a released migration has run on users' files. */
  static final List<String> MIGRATIONS =
      List.of(
          """
          CREATE TABLE payments (
            id INTEGER PRIMARY KEY,
            network BLOB NOT NULL,
            height INTEGER NOT NULL,
            entry BLOB NOT NULL,
            signed_commit BLOB NOT NULL,
            credits INTEGER NOT NULL,
            unix_millis INTEGER NOT NULL
          ) STRICT;
          CREATE INDEX payments_by_height ON payments (height);
          CREATE INDEX payments_by_time ON payments (unix_millis, credits);
          """,
          """
          CREATE TABLE purchases (
            id INTEGER PRIMARY KEY,
            network BLOB NOT NULL,
            signed_transaction BLOB NOT NULL,
            factoshis INTEGER NOT NULL,
            unix_millis INTEGER NOT NULL
          ) STRICT;
          """,
          "ALTER TABLE payments RENAME COLUMN network TO parent",
          "CREATE TABLE boot (id TEXT NOT NULL, unix_millis INTEGER NOT NULL) STRICT");

  private final Database database;
  private final InstantSource wallClock;
  private final Supplier<Uptime> uptime;

  /** A record and the one commit that is ever signed for it. */
  record Line(Submission submission, Commit commit) {
    Credits cost() {
      return new Credits(commit.credits());
    }
  }

  Journal(Database database, InstantSource wallClock, Supplier<Uptime> uptime) {
    this.wallClock = wallClock;
    this.uptime = uptime;
    this.database = database;
  }

  public static Journal open(Path file, InstantSource wallClock) throws IOException {
    Database database = Database.open("the journal", file, MIGRATIONS);
    database.update("PRAGMA synchronous = FULL");
    return new Journal(database, wallClock, Uptime::ofThisMachine);
  }

  /**
   * Returns once the line would outlast a power cut. {@code parent} is the KeyMR of the directory
   * block before. The cap is checked in the same transaction, since a miner and a staker share it.
   */
  void add(Hash parent, int height, Line line, Optional<Credits> dailyCap) throws IOException {
    Instant now = followWallClock();
    database.write(
        () -> {
          creditsLeft(dailyCap, line.cost(), now);
          // This block's lines stay whatever the clock says.
          database.update(
              "DELETE FROM payments WHERE unix_millis < ? AND height != ?",
              now.minus(KEPT).toEpochMilli(),
              height);
          database.update(
              "INSERT INTO payments VALUES (NULL, ?, ?, ?, ?, ?, ?)",
              parent,
              height,
              line.submission().entry().encode(),
              line.commit().encode(),
              line.commit().credits(),
              now.toEpochMilli());
        });
  }

  /** Counts a payment that belongs to no block against the cap, or refuses it. */
  public void add(Entry entry, Commit commit, Optional<Credits> dailyCap) throws IOException {
    add(Hash.ZERO, 0, new Line(new Submission(entry), commit), dailyCap);
  }

  /**
   * A purchase of credits. Few are made, so all are kept. It is refused if another process has made
   * one since {@code last}.
   */
  void add(
      Hash network, FactoidTransaction purchase, Factoshis cost, Optional<FactoidTransaction> last)
      throws IOException {
    Instant now = followWallClock();
    database.write(
        () -> {
          if (!lastPurchase(network).equals(last)) {
            throw new PaymentBlockedException("another pegminer has just bought some");
          }
          database.update(
              "INSERT INTO purchases VALUES (NULL, ?, ?, ?, ?)",
              network,
              purchase.encode(),
              cost.count(),
              now.toEpochMilli());
        });
  }

  Optional<FactoidTransaction> lastPurchase(Hash network) throws IOException {
    return database.first(
        "SELECT * FROM purchases WHERE network = ? ORDER BY id DESC LIMIT 1",
        row -> FactoidTransaction.decode(Database.bytes(row, "signed_transaction")),
        network);
  }

  Factoshis factoshisInTheLastDay() throws IOException {
    return new Factoshis(sumOfTheDay("factoshis", "purchases", followWallClock()));
  }

  List<Line> linesFor(Hash chain, Hash parent, int height) throws IOException {
    return database
        .query(
            "SELECT * FROM payments WHERE parent = ? AND height = ? ORDER BY id",
            row ->
                new Line(
                    new Submission(Entry.decode(Database.bytes(row, "entry"))),
                    Commit.decode(Database.bytes(row, "signed_commit"))),
            parent,
            height)
        .stream()
        .filter(line -> line.submission().entry().chainId().equals(chain))
        .toList();
  }

  /** What the cap allows now, if there is one. It throws if that is less than is {@code needed}. */
  Optional<Credits> creditsLeft(Optional<Credits> dailyCap, Credits needed) throws IOException {
    return creditsLeft(dailyCap, needed, followWallClock());
  }

  private Optional<Credits> creditsLeft(Optional<Credits> dailyCap, Credits needed, Instant now)
      throws IOException {
    if (dailyCap.isEmpty()) {
      return dailyCap;
    }
    Credits left = dailyCap.get().minus(new Credits(sumOfTheDay("credits", "payments", now)));
    if (!left.covers(needed)) {
      throw new PaymentBlockedException(
          "the last 24 hours have used the "
              + dailyCap.get()
              + " of credits.max_per_day; paying resumes as those payments age");
    }
    return Optional.of(left);
  }

  @Override
  public void close() throws IOException {
    database.close();
  }

  /**
   * Returns the time. If the clock has been set since the last call in this boot, every date moves
   * with it, so that each payment keeps its age.
   */
  private Instant followWallClock() throws IOException {
    Uptime up = uptime.get();
    Instant now = wallClock.instant();
    long bootTime = now.minus(up.length()).toEpochMilli();
    if (shiftOf(up.boot(), bootTime)
        .filter(shift -> Math.abs(shift) < CLOCK_JITTER.toMillis())
        .isEmpty()) {
      database.write(
          () -> {
            long newest =
                database
                    .query(
                        "SELECT max(unix_millis) FROM (SELECT unix_millis FROM payments UNION ALL SELECT unix_millis FROM purchases)",
                        row -> row.getLong(1))
                    .getFirst();
            // A date in the future would hold the cap for over a day.
            long shift =
                Math.min(shiftOf(up.boot(), bootTime).orElse(0L), now.toEpochMilli() - newest);
            database.update("UPDATE payments SET unix_millis = unix_millis + ?", shift);
            database.update("UPDATE purchases SET unix_millis = unix_millis + ?", shift);
            database.update("DELETE FROM boot");
            database.update("INSERT INTO boot VALUES (?, ?)", up.boot(), bootTime);
          });
    }
    return now;
  }

  /** Empty if the journal was last used in another boot. */
  private Optional<Long> shiftOf(String boot, long bootTime) throws IOException {
    return database.first(
        "SELECT unix_millis FROM boot WHERE id = ?", row -> bootTime - row.getLong(1), boot);
  }

  private long sumOfTheDay(String column, String table, Instant now) throws IOException {
    return database
        .query(
            "SELECT sum(" + column + ") FROM " + table + " WHERE unix_millis > ?",
            row -> row.getLong(1),
            now.minus(DAY).toEpochMilli())
        .getFirst();
  }
}
