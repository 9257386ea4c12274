package pegminer.ledger.store;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import okio.ByteString;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.grader.sqlite.Database;
import pegminer.ledger.rules.Stake;

/** The miners' records that were graded, and every entry on the staking chain. */
public final class GradedRecords {
  private final Database database;

  /**
   * A miner's record. {@code position} counts from 0, and the id and address are the record's own
   * text.
   */
  public record Mined(
      int position,
      Hash entryHash,
      long payout,
      ByteString nonce,
      Difficulty difficulty,
      String minerId,
      String address) {}

  /** The records of one payout address under one miner id. */
  public record Tally(String address, String minerId, int wins, int graded) {}

  GradedRecords(Database database) {
    this.database = database;
  }

  /** Best first; empty if the block has no winners. */
  public List<Mined> minedAt(int height) throws IOException {
    return database.query(
        "SELECT * FROM graded WHERE height = ? ORDER BY position",
        row ->
            new Mined(
                row.getInt("position"),
                Database.hash(row, "entry_hash"),
                row.getLong("payout"),
                Database.bytes(row, "nonce"),
                new Difficulty(row.getLong("difficulty")),
                row.getString("miner_id"),
                row.getString("address")),
        height);
  }

  /** The first block that had winners, or 0. */
  public int firstWon() throws IOException {
    return database.query("SELECT min(height) FROM graded", row -> row.getInt(1)).getFirst();
  }

  /** The last block that had winners, or 0. */
  public int lastWon() throws IOException {
    return database.query("SELECT max(height) FROM graded", row -> row.getInt(1)).getFirst();
  }

  /** Over those blocks, both included, in order of first appearance. */
  public List<Tally> tallies(long from, long to) throws IOException {
    return database.query(
        """
            SELECT address, miner_id, sum(payout > 0), count(*) FROM graded WHERE height BETWEEN ? AND ?
            GROUP BY address, miner_id ORDER BY min(height * 100 + position)
            """,
        row -> new Tally(row.getString(1), row.getString(2), row.getInt(3), row.getInt(4)),
        from,
        to);
  }

  /** In block order. */
  public List<Stake> stakesAt(int height) throws IOException {
    return stakes("height = ?", height);
  }

  /** Those that stake or pay the address in these blocks, both included. */
  public List<Stake> stakesOf(FactoidAddress address, int from, int to) throws IOException {
    return stakes("height BETWEEN ? AND ? AND ? IN (staker, payee)", from, to, address);
  }

  public Optional<Stake> stake(Hash entryHash) throws IOException {
    return stakes("entry_hash = ?", entryHash).stream().findFirst();
  }

  private List<Stake> stakes(String condition, Object... parameters) throws IOException {
    return database.query(
        "SELECT * FROM stakes WHERE " + condition + " ORDER BY height, id",
        row ->
            new Stake(
                row.getInt("height"),
                Database.hash(row, "entry_hash"),
                address(row, "staker"),
                address(row, "payee"),
                Stake.Outcome.valueOf(row.getString("outcome")),
                row.getInt("place"),
                row.getDouble("grade")),
        parameters);
  }

  private static Optional<FactoidAddress> address(ResultSet row, String column)
      throws SQLException {
    return row.getBytes(column) == null
        ? Optional.empty()
        : Optional.of(LedgerSchema.address(row, column));
  }
}
