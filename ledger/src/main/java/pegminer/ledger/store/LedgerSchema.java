package pegminer.ledger.store;

import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okio.Buffer;
import okio.ByteString;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.fat2.Transaction;
import pegminer.grader.sqlite.Database;
import pegminer.ledger.rules.Rates;

/** The ledger's tables, and the values in them that are more than one number. */
final class LedgerSchema {
  /** Append only: a released migration has run on users' files. */
  static final List<String> MIGRATIONS =
      List.of(
          """
          CREATE TABLE tip (
            id INTEGER PRIMARY KEY CHECK (id = 0),
            height INTEGER NOT NULL,
            winners TEXT NOT NULL,
            window_start INTEGER NOT NULL
          ) STRICT;
          CREATE TABLE blocks (height INTEGER PRIMARY KEY, key_mr BLOB NOT NULL) STRICT;
          CREATE TABLE rates (height INTEGER PRIMARY KEY, units BLOB NOT NULL) STRICT;
          CREATE TABLE accounts (id INTEGER PRIMARY KEY, address BLOB NOT NULL UNIQUE) STRICT;
          CREATE TABLE balances (
            account INTEGER NOT NULL,
            ticker TEXT NOT NULL,
            amount INTEGER NOT NULL CHECK (amount >= 0),
            at_snapshot INTEGER NOT NULL DEFAULT 0,
            PRIMARY KEY (account, ticker)
          ) STRICT, WITHOUT ROWID;
          CREATE INDEX balances_by_size ON balances (ticker, amount DESC, account);
          CREATE TABLE actions (
            id INTEGER PRIMARY KEY,
            posting INTEGER NOT NULL,
            hash BLOB NOT NULL,
            height INTEGER NOT NULL,
            unix_seconds INTEGER NOT NULL,
            executed INTEGER NOT NULL,
            position INTEGER NOT NULL,
            kind TEXT NOT NULL,
            address BLOB NOT NULL,
            from_asset TEXT NOT NULL,
            from_amount INTEGER NOT NULL,
            to_asset TEXT NOT NULL,
            to_amount INTEGER NOT NULL,
            outputs BLOB NOT NULL
          ) STRICT;
          CREATE INDEX actions_by_hash ON actions (hash);
          CREATE INDEX actions_by_height ON actions (height);
          CREATE TABLE parties (
            address BLOB NOT NULL,
            posting INTEGER NOT NULL,
            action INTEGER NOT NULL,
            PRIMARY KEY (address, posting, action)
          ) STRICT, WITHOUT ROWID;
          CREATE TABLE graded (
            height INTEGER NOT NULL,
            position INTEGER NOT NULL,
            entry_hash BLOB NOT NULL,
            payout INTEGER NOT NULL,
            nonce BLOB NOT NULL,
            difficulty INTEGER NOT NULL,
            miner_id TEXT NOT NULL,
            address TEXT NOT NULL,
            PRIMARY KEY (height, position)
          ) STRICT, WITHOUT ROWID;
          CREATE TABLE stakes (
            id INTEGER PRIMARY KEY,
            height INTEGER NOT NULL,
            entry_hash BLOB NOT NULL,
            staker BLOB,
            payee BLOB,
            outcome TEXT NOT NULL,
            place INTEGER NOT NULL,
            grade REAL NOT NULL
          ) STRICT;
          CREATE INDEX stakes_by_height ON stakes (height);
          CREATE INDEX stakes_by_hash ON stakes (entry_hash);
          CREATE TABLE banks (
            height INTEGER PRIMARY KEY,
            size INTEGER NOT NULL,
            used INTEGER NOT NULL,
            requested INTEGER NOT NULL
          ) STRICT;
          CREATE TABLE notices (height INTEGER NOT NULL, entry_hash BLOB, text TEXT NOT NULL) STRICT;
          """);

  static final List<String> TABLES =
      List.of(
          "tip",
          "blocks",
          "rates",
          "accounts",
          "balances",
          "actions",
          "parties",
          "graded",
          "stakes",
          "banks",
          "notices");

  private static final int ADDRESS_BYTES = 32;

  private LedgerSchema() {}

  static ByteString encode(Rates rates) {
    ByteBuffer out = ByteBuffer.allocate(rates.units().size() * Long.BYTES);
    rates.units().forEach(out::putLong);
    return ByteString.of(out.array());
  }

  static Rates rates(ResultSet row) throws SQLException {
    ByteBuffer in = ByteBuffer.wrap(row.getBytes("units"));
    return new Rates(Stream.generate(in::getLong).limit(in.remaining() / Long.BYTES).toList());
  }

  static ByteString encode(List<Transaction.Output> outputs) {
    Buffer out = new Buffer();
    outputs.forEach(
        output -> out.write(output.address().rcdHash().bytes()).writeLong(output.amount()));
    return out.readByteString();
  }

  static List<Transaction.Output> outputs(ResultSet row) throws SQLException {
    byte[] bytes = row.getBytes("outputs");
    int size = ADDRESS_BYTES + Long.BYTES;
    return IntStream.range(0, bytes.length / size)
        .mapToObj(
            i ->
                new Transaction.Output(
                    new FactoidAddress(new Hash(ByteString.of(bytes, i * size, ADDRESS_BYTES))),
                    ByteBuffer.wrap(bytes).getLong(i * size + ADDRESS_BYTES)))
        .toList();
  }

  static FactoidAddress address(ResultSet row, String column) throws SQLException {
    return new FactoidAddress(Database.hash(row, column));
  }
}
