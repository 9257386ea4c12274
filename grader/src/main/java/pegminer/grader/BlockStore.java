package pegminer.grader;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import okio.ByteString;
import org.sqlite.SQLiteConfig;
import pegminer.factom.Entry;
import pegminer.factom.EntryBlock;
import pegminer.factom.Hash;
import pegminer.grader.GradedBlock.Placed;
import pegminer.grader.GradedBlock.Verdict;

/**
 * Graded blocks in a SQLite file. They are keyed by KeyMR, which stands for a block's whole
 * history, so a network that is reset can never be given another chain's results.
 */
public final class BlockStore implements AutoCloseable {
  private final Path file;
  private final Connection connection;

  private BlockStore(Path file, Connection connection) {
    this.file = file;
    this.connection = connection;
  }

  /** Opens {@code file}, creating it and its folder if need be. */
  public static BlockStore open(Path file) throws IOException {
    Files.createDirectories(file.toAbsolutePath().getParent());
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(10_000);
    config.enforceForeignKeys(true);
    try {
      Connection connection = config.createConnection("jdbc:sqlite:" + file.toUri());
      try (Statement sql = connection.createStatement()) {
        Schema.migrate(connection);
        sql.execute("PRAGMA journal_mode = WAL");
        sql.execute("PRAGMA synchronous = NORMAL");
      } catch (SQLException | IOException e) {
        connection.close();
        throw e;
      }
      return new BlockStore(file, connection);
    } catch (SQLException | IOException e) {
      throw failure("open", file, e);
    }
  }

  synchronized Optional<GradedBlock> find(Hash keyMr) throws IOException {
    try (PreparedStatement query =
            statement(
                "SELECT id, height, version, previous_winners FROM blocks WHERE key_mr = ?",
                keyMr);
        ResultSet row = query.executeQuery()) {
      if (!row.next()) {
        return Optional.empty();
      }
      long id = row.getLong("id");
      BlockRules rules =
          new BlockRules(
              row.getInt("height"),
              OprVersion.valueOf(row.getString("version")),
              List.of(row.getString("previous_winners").split(",", -1)));
      return Optional.of(new GradedBlock(rules, verdicts(id), placed(id, rules.version())));
    } catch (SQLException | InvalidRecordException | IllegalArgumentException e) {
      throw failure("read", file, e);
    }
  }

  /** Stores the whole block or none of it. */
  synchronized void add(EntryBlock source, GradedBlock block) throws IOException {
    try (Statement sql = connection.createStatement()) {
      sql.execute("BEGIN IMMEDIATE");
      try {
        insert(source, block);
        sql.execute("COMMIT");
      } catch (SQLException e) {
        rollBack(sql, e);
        throw e;
      }
    } catch (SQLException e) {
      throw failure("write", file, e);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    try {
      connection.close();
    } catch (SQLException e) {
      throw failure("close", file, e);
    }
  }

  private void insert(EntryBlock source, GradedBlock block) throws SQLException {
    long id;
    try (PreparedStatement insert =
            statement(
                "INSERT INTO blocks VALUES (NULL, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING RETURNING id",
                source.keyMr(),
                source.previousKeyMr(),
                source.chainId(),
                source.height(),
                block.rules().version().name(),
                String.join(",", block.rules().previousWinners()));
        ResultSet row = insert.executeQuery()) {
      if (!row.next()) {
        return; // Another process graded it first.
      }
      id = row.getLong("id");
    }
    try (PreparedStatement insert = statement("INSERT INTO entries VALUES (?, ?, ?, ?)", id)) {
      for (int i = 0; i < block.entries().size(); i++) {
        Verdict verdict = block.entries().get(i);
        insert.setInt(2, i);
        insert.setBytes(3, verdict.entryHash().bytes().toByteArray());
        insert.setString(4, verdict.refusal().map(Refusal::name).orElse(null));
        insert.executeUpdate();
      }
    }
    try (PreparedStatement insert = statement("INSERT INTO graded VALUES (?, ?, ?, ?, ?)", id)) {
      for (int i = 0; i < block.graded().size(); i++) {
        Placed placed = block.graded().get(i);
        RawRecord raw = placed.record().raw();
        insert.setInt(2, i);
        // As bits, because SQLite turns the NaN that a version 1 grade can be into NULL.
        insert.setLong(3, Double.doubleToRawLongBits(placed.grade()));
        insert.setLong(4, placed.payout());
        insert.setBytes(
            5, new Entry(source.chainId(), raw.extIds(), raw.content()).encode().toByteArray());
        insert.executeUpdate();
      }
    }
  }

  private List<Verdict> verdicts(long block) throws SQLException {
    List<Verdict> verdicts = new ArrayList<>();
    try (PreparedStatement query =
            statement("SELECT * FROM entries WHERE block = ? ORDER BY position", block);
        ResultSet row = query.executeQuery()) {
      while (row.next()) {
        verdicts.add(
            new Verdict(
                new Hash(ByteString.of(row.getBytes("entry_hash"))),
                Optional.ofNullable(row.getString("refusal")).map(Refusal::valueOf)));
      }
    }
    return verdicts;
  }

  private List<Placed> placed(long block, OprVersion version)
      throws SQLException, InvalidRecordException {
    List<Placed> placed = new ArrayList<>();
    try (PreparedStatement query =
            statement("SELECT * FROM graded WHERE block = ? ORDER BY place", block);
        ResultSet row = query.executeQuery()) {
      while (row.next()) {
        RawRecord raw = RawRecord.of(Entry.decode(ByteString.of(row.getBytes("entry"))));
        placed.add(
            new Placed(
                PriceRecord.decode(version, raw),
                Double.longBitsToDouble(row.getLong("grade_bits")),
                row.getLong("payout")));
      }
    }
    return placed;
  }

  private PreparedStatement statement(String sql, Object... leadingParameters) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < leadingParameters.length; i++) {
      Object value = leadingParameters[i];
      statement.setObject(i + 1, value instanceof Hash hash ? hash.bytes().toByteArray() : value);
    }
    return statement;
  }

  /** SQLite has rolled back already after some errors, a full disk among them. */
  private static void rollBack(Statement sql, SQLException cause) {
    try {
      sql.execute("ROLLBACK");
    } catch (SQLException e) {
      cause.addSuppressed(e);
    }
  }

  private static IOException failure(String verb, Path file, Exception cause) {
    return new IOException(
        "cannot " + verb + " the block store " + file + ": " + cause.getMessage(), cause);
  }
}
