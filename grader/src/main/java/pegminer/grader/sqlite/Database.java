package pegminer.grader.sqlite;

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
import java.util.function.Function;
import okio.ByteString;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;

/** One connection to a SQLite file, whose {@code user_version} counts the migrations applied. */
public final class Database implements AutoCloseable {
  private final String name;
  private final Connection connection;

  /**
   * Turns the current row into a value; {@link IllegalArgumentException} means that it is damaged.
   */
  @FunctionalInterface
  public interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Statements that stand or fall together. */
  @FunctionalInterface
  public interface Transaction {
    void run() throws IOException;
  }

  private Database(String name, Connection connection) {
    this.name = name;
    this.connection = connection;
  }

  /**
   * Opens or creates {@code file} and brings it up to date. One from a newer release is refused
   * without being changed.
   *
   * @param role what messages call the file
   */
  public static Database open(String role, Path file, List<String> migrations) throws IOException {
    Files.createDirectories(file.toAbsolutePath().getParent());
    return connect(role + " " + file, file.toUri().toString(), migrations);
  }

  /** Empty, and gone once it is closed. */
  public static Database inMemory(String role, List<String> migrations) throws IOException {
    return connect(role, ":memory:", migrations);
  }

  /**
   * A hash, address or byte string among the parameters becomes a blob, and an empty optional null.
   */
  public synchronized <T> List<T> query(String sql, Row<T> reader, Object... parameters)
      throws IOException {
    try (PreparedStatement query = connection.prepareStatement(sql);
        ResultSet row = bind(query, parameters).executeQuery()) {
      List<T> values = new ArrayList<>();
      while (row.next()) {
        values.add(reader.read(row));
      }
      return values;
    } catch (SQLException | IllegalArgumentException e) {
      throw failure("read", name, e);
    }
  }

  public <T> Optional<T> first(String sql, Row<T> reader, Object... parameters) throws IOException {
    return query(sql, reader, parameters).stream().findFirst();
  }

  public synchronized void update(String sql, Object... parameters) throws IOException {
    try (PreparedStatement update = connection.prepareStatement(sql)) {
      bind(update, parameters).execute();
    } catch (SQLException e) {
      throw failure("write", name, e);
    }
  }

  /** Prepares the statement once, and runs it with each item's parameters. */
  public synchronized <T> void updateEach(
      String sql, List<T> items, Function<T, List<Object>> parameters) throws IOException {
    if (items.isEmpty()) {
      return;
    }
    try (PreparedStatement update = connection.prepareStatement(sql)) {
      for (T item : items) {
        bind(update, parameters.apply(item).toArray()).addBatch();
      }
      update.executeBatch();
    } catch (SQLException e) {
      throw failure("write", name, e);
    }
  }

  /** Stores all of its changes or none. */
  public void write(Transaction transaction) throws IOException {
    within("BEGIN IMMEDIATE", transaction);
  }

  /** Its queries all see one moment, whatever another process writes meanwhile. */
  public void read(Transaction transaction) throws IOException {
    within("BEGIN", transaction);
  }

  @Override
  public synchronized void close() throws IOException {
    try {
      connection.close();
    } catch (SQLException e) {
      throw failure("close", name, e);
    }
  }

  public static ByteString bytes(ResultSet row, String column) throws SQLException {
    return ByteString.of(row.getBytes(column));
  }

  public static Hash hash(ResultSet row, String column) throws SQLException {
    return new Hash(bytes(row, column));
  }

  private static Database connect(String name, String location, List<String> migrations)
      throws IOException {
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(10_000);
    config.enforceForeignKeys(true);
    config.setGetGeneratedKeys(false);
    Database database;
    try {
      database = new Database(name, config.createConnection("jdbc:sqlite:" + location));
    } catch (SQLException e) {
      throw failure("open", name, e);
    }
    try {
      database.migrate(migrations);
      database.update("PRAGMA journal_mode = WAL");
      return database;
    } catch (IOException e) {
      database.close();
      throw e;
    }
  }

  private void migrate(List<String> migrations) throws IOException {
    if (version(migrations) == migrations.size()) {
      return;
    }
    // Another process may be doing the same, so the version is read again under the lock.
    write(
        () -> {
          try (Statement sql = connection.createStatement()) {
            for (String migration : migrations.subList(version(migrations), migrations.size())) {
              sql.executeUpdate(migration);
            }
            sql.execute("PRAGMA user_version = " + migrations.size());
          } catch (SQLException e) {
            throw failure("upgrade", name, e);
          }
        });
  }

  private int version(List<String> migrations) throws IOException {
    int version = query("PRAGMA user_version", row -> row.getInt(1)).getFirst();
    if (version > migrations.size()) {
      throw new IOException(
          "%s has schema %s and this release knows %s; use a newer pegminer"
              .formatted(name, version, migrations.size()));
    }
    return version;
  }

  private synchronized void within(String begin, Transaction transaction) throws IOException {
    update(begin);
    try {
      transaction.run();
      update("COMMIT");
    } catch (IOException | RuntimeException | Error e) {
      try {
        update("ROLLBACK");
      } catch (IOException already) {
        e.addSuppressed(already); // SQLite rolls back by itself when the disk is full.
      }
      throw e;
    }
  }

  private static PreparedStatement bind(PreparedStatement statement, Object... parameters)
      throws SQLException {
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, stored(parameters[i]));
    }
    return statement;
  }

  private static @Nullable Object stored(Object value) {
    return switch (value) {
      case Hash hash -> hash.bytes().toByteArray();
      case FactoidAddress address -> stored(address.rcdHash());
      case ByteString bytes -> bytes.toByteArray();
      case Optional<?> optional -> optional.isPresent() ? stored(optional.get()) : null;
      default -> value;
    };
  }

  private static IOException failure(String verb, String name, Exception cause) {
    String why =
        switch (cause) {
          case SQLiteException e when e.getResultCode() == SQLiteErrorCode.SQLITE_FULL ->
              "the disk is full";
          case SQLiteException e when e.getResultCode() == SQLiteErrorCode.SQLITE_NOTADB ->
              "it is damaged, or not a SQLite file";
          default -> String.valueOf(cause.getMessage());
        };
    return new IOException("cannot " + verb + " " + name + ": " + why, cause);
  }
}
