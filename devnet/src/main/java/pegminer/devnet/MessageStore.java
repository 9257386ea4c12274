package pegminer.devnet;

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
import pegminer.factom.Hash;

/**
 * Everything that the node has accepted. It lives in a temporary table, which SQLite keeps in a
 * file that vanishes with the process, so the whole history stays readable in bounded memory.
 */
final class MessageStore implements AutoCloseable {
  enum Kind {
    ENTRY,
    COMMIT,
    TRANSACTION,
    ENTRY_BLOCK,
    FACTOID_BLOCK,
    DIRECTORY_BLOCK
  }

  /** The binary form of something in the block at {@code height}. */
  record StoredMessage(Kind kind, int height, ByteString bytes) {}

  private final Connection connection;

  MessageStore() {
    SQLiteConfig config = new SQLiteConfig();
    config.setTempStore(SQLiteConfig.TempStore.FILE);
    try {
      connection = config.createConnection("jdbc:sqlite::memory:");
      try (Statement sql = connection.createStatement()) {
        sql.execute("CREATE TEMP TABLE items (name TEXT, kind TEXT, height INTEGER, bytes BLOB)");
        sql.execute("CREATE INDEX temp.items_by_name ON items (name)");
      }
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  void add(Hash hash, StoredMessage item) {
    add(hash.toString(), item);
  }

  /** Files an item under a name of the caller's choosing, beside any others there. */
  synchronized void add(String name, StoredMessage item) {
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO items VALUES (?, ?, ?, ?)")) {
      insert.setString(1, name);
      insert.setString(2, item.kind().name());
      insert.setInt(3, item.height());
      insert.setBytes(4, item.bytes().toByteArray());
      insert.executeUpdate();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  synchronized void removeAbove(int height) {
    try (PreparedStatement delete =
        connection.prepareStatement("DELETE FROM items WHERE height > ?")) {
      delete.setInt(1, height);
      delete.executeUpdate();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** The newest item with this hash. */
  Optional<StoredMessage> find(Hash hash) {
    return all(hash.toString()).reversed().stream().findFirst();
  }

  Optional<StoredMessage> find(Hash hash, Kind kind) {
    return find(hash).filter(item -> item.kind() == kind);
  }

  /** Oldest first. */
  synchronized List<StoredMessage> all(String name) {
    try (PreparedStatement query =
        connection.prepareStatement(
            "SELECT kind, height, bytes FROM items WHERE name = ? ORDER BY rowid")) {
      query.setString(1, name);
      List<StoredMessage> items = new ArrayList<>();
      try (ResultSet row = query.executeQuery()) {
        while (row.next()) {
          items.add(
              new StoredMessage(
                  Kind.valueOf(row.getString(1)), row.getInt(2), ByteString.of(row.getBytes(3))));
        }
      }
      return items;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public synchronized void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private static IllegalStateException failure(SQLException cause) {
    return new IllegalStateException(
        "the devnet's temporary file failed: " + cause.getMessage(), cause);
  }
}
