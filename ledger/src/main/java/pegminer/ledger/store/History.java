package pegminer.ledger.store;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.sqlite.Database;
import pegminer.ledger.rules.Action;
import pegminer.ledger.rules.Posting;

/** The transactions, rewards and burns. */
public final class History {
  public static final int PAGE = 50;

  private final Database database;

  /** An action, with what its posting says of it. */
  public record Line(Hash hash, int height, Instant time, int statusCode, Action action) {}

  /** {@code count} is of all pages. Like pegnetd's, it takes no notice of an action's index. */
  public record Page(List<Line> lines, int count) {}

  /** How often an address was paid one kind of reward, and the base units of PEG in all. */
  public record Earnings(long count, long units) {}

  History(Database database) {
    this.database = database;
  }

  public Page page(HistoryQuery query) throws IOException {
    List<Object> parameters = new ArrayList<>();
    String matches =
        switch (query.subject()) {
          case HistoryQuery.OfAddress(FactoidAddress address) -> {
            parameters.add(address);
            yield "parties AS listed JOIN actions AS a ON a.id = listed.action WHERE listed.address = ?";
          }
          case HistoryQuery.OfBlock(int height) -> {
            parameters.add(height);
            yield "actions AS a WHERE height = ?";
          }
          case HistoryQuery.OfPosting(Hash hash, OptionalInt _) -> {
            parameters.add(hash);
            yield "actions AS a WHERE hash = ?";
          }
        };
    matches +=
        query.kinds().stream()
            .map(kind -> "'" + kind.name() + "'")
            .collect(Collectors.joining(", ", " AND kind IN (", ")"));
    if (query.asset().isPresent()) {
      matches += " AND ? IN (from_asset, to_asset)";
      parameters.add(query.asset().get().name());
    }
    int count =
        database
            .query("SELECT count(*) FROM " + matches, row -> row.getInt(1), parameters.toArray())
            .getFirst();

    if (query.subject() instanceof HistoryQuery.OfPosting posting && posting.index().isPresent()) {
      matches += " AND position = ?";
      parameters.add(posting.index().getAsInt());
    }
    // An address's index is in this order already, so its first page takes no sorting.
    String order =
        (query.subject() instanceof HistoryQuery.OfAddress ? "listed.posting" : "posting")
            + (query.newestFirst() ? " DESC" : "");
    parameters.addAll(List.of(PAGE, query.offset()));
    return new Page(
        database.query(
            "SELECT a.* FROM " + matches + " ORDER BY " + order + ", a.id LIMIT ? OFFSET ?",
            History::line,
            parameters.toArray()),
        count);
  }

  /** The first action of a posting, which tells its status. */
  public Optional<Line> first(Hash hash) throws IOException {
    return database.first(
        "SELECT * FROM actions WHERE hash = ? ORDER BY id LIMIT 1", History::line, hash);
  }

  /** In those blocks, both included. */
  public Earnings earnings(FactoidAddress address, Action.Kind kind, int from, int to)
      throws IOException {
    return database
        .query(
            """
            SELECT count(*), sum(to_amount) FROM parties CROSS JOIN actions ON id = action
            WHERE parties.address = ? AND kind = ? AND height BETWEEN ? AND ?
            """,
            row -> new Earnings(row.getLong(1), row.getLong(2)),
            address,
            kind.name(),
            from,
            to)
        .getFirst();
  }

  List<Posting> postings(String condition, Object parameter) throws IOException {
    return database
        .query(
            "SELECT * FROM actions WHERE " + condition + " ORDER BY height, id",
            History::line,
            parameter)
        .stream()
        .collect(Collectors.groupingBy(Line::hash, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(History::posting)
        .toList();
  }

  private static Posting posting(List<Line> lines) {
    Line first = lines.getFirst();
    return new Posting(
        first.hash(),
        first.height(),
        first.time(),
        first.statusCode(),
        lines.stream().map(Line::action).toList());
  }

  private static Line line(ResultSet row) throws SQLException {
    return new Line(
        Database.hash(row, "hash"),
        row.getInt("height"),
        Instant.ofEpochSecond(row.getLong("unix_seconds")),
        row.getInt("executed"),
        new Action(
            row.getInt("position"),
            Action.Kind.valueOf(row.getString("kind")),
            LedgerSchema.address(row, "address"),
            row.getString("from_asset"),
            row.getLong("from_amount"),
            row.getString("to_asset"),
            row.getLong("to_amount"),
            LedgerSchema.outputs(row)));
  }
}
