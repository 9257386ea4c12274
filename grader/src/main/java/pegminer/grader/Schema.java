package pegminer.grader;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** The block store's tables. SQLite's {@code user_version} counts the migrations applied. */
final class Schema {
  /** Append only: a released migration has run on users' files. */
  private static final List<String> MIGRATIONS =
      List.of(
          """
          CREATE TABLE blocks (
            id INTEGER PRIMARY KEY,
            key_mr BLOB NOT NULL UNIQUE,
            previous_key_mr BLOB NOT NULL,
            chain_id BLOB NOT NULL,
            height INTEGER NOT NULL,
            version TEXT NOT NULL,
            previous_winners TEXT NOT NULL
          ) STRICT;
          CREATE TABLE entries (
            block INTEGER NOT NULL REFERENCES blocks ON DELETE CASCADE,
            position INTEGER NOT NULL,
            entry_hash BLOB NOT NULL,
            refusal TEXT,
            PRIMARY KEY (block, position)
          ) STRICT, WITHOUT ROWID;
          CREATE TABLE graded (
            block INTEGER NOT NULL REFERENCES blocks ON DELETE CASCADE,
            place INTEGER NOT NULL,
            grade_bits INTEGER NOT NULL,
            payout INTEGER NOT NULL,
            entry BLOB NOT NULL,
            PRIMARY KEY (block, place)
          ) STRICT;
          """);

  private Schema() {}

  /** Brings the database up to date, or refuses one from a newer release without changing it. */
  static void migrate(Connection connection) throws SQLException, IOException {
    try (Statement sql = connection.createStatement()) {
      if (version(sql) == MIGRATIONS.size()) {
        return;
      }
      // Another process may be doing the same, so the version is read again under the lock.
      sql.execute("BEGIN IMMEDIATE");
      for (String migration : MIGRATIONS.subList(version(sql), MIGRATIONS.size())) {
        sql.executeUpdate(migration);
      }
      sql.execute("PRAGMA user_version = " + MIGRATIONS.size());
      sql.execute("COMMIT");
    }
  }

  private static int version(Statement sql) throws SQLException, IOException {
    try (ResultSet row = sql.executeQuery("PRAGMA user_version")) {
      int version = row.getInt(1);
      if (version > MIGRATIONS.size()) {
        throw new IOException(
            "it has schema "
                + version
                + " and this release knows "
                + MIGRATIONS.size()
                + "; use a newer pegminer");
      }
      return version;
    }
  }
}
