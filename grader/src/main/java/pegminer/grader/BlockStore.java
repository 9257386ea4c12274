package pegminer.grader;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.EntryBlock;
import pegminer.factom.Hash;
import pegminer.grader.GradedBlock.Placed;
import pegminer.grader.GradedBlock.Verdict;
import pegminer.grader.sqlite.Database;

/**
 * Graded blocks in a SQLite file. They are keyed by KeyMR, which stands for a block's whole
 * history, so a network that is reset can never be given another chain's results.
 */
public final class BlockStore implements AutoCloseable {
  private static final String ROLE = "the block store";

  /** So that lowering the limit on a large store does not hold up one block for minutes. */
  private static final int MOST_PRUNED_AT_ONCE = 1000;

  /** Leaves out other networks' blocks. Those from before schema 2 name no network. */
  private static final String OURS =
      "coalesce((SELECT network FROM standings WHERE block = id) = (SELECT network FROM followed), 1)";

  private final Database database;
  private final boolean writes;
  private final int keep;

  private record Header(long id, BlockRules rules, boolean presumed, boolean disputed) {}

  BlockStore(Database database, boolean writes, int keep) {
    this.database = database;
    this.writes = writes;
    this.keep = keep;
  }

  /** Opens {@code file}, creating it and its folder if need be. */
  public static BlockStore open(Path file) throws IOException {
    return open(file, 0);
  }

  /** Opens a store that keeps only the {@code keep} blocks added last, or all if that is 0. */
  public static BlockStore open(Path file, int keep) throws IOException {
    Database database = Database.open(ROLE, file, Schema.MIGRATIONS);
    // A power cut may then lose the last few blocks, which can be fetched again.
    database.update("PRAGMA synchronous = NORMAL");
    return new BlockStore(database, true, keep);
  }

  /** Opens a store that keeps nothing new. If the file is missing, it is empty. */
  public static BlockStore openToRead(Path file) throws IOException {
    return new BlockStore(
        Files.exists(file)
            ? Database.open(ROLE, file, Schema.MIGRATIONS)
            : Database.inMemory(ROLE, Schema.MIGRATIONS),
        false,
        0);
  }

  /** What {@link #follow} was last given. */
  public Optional<Hash> network() throws IOException {
    return database.first("SELECT network FROM followed", row -> Database.hash(row, "network"));
  }

  /**
   * Files the blocks added from now on under this network. Those of other networks are kept.
   *
   * @param network the KeyMR of its directory block 1; block 0 is the same on all private networks
   */
  public void follow(Hash network) throws IOException {
    if (writes && !network().equals(Optional.of(network))) {
      database.write(
          () -> {
            database.update("INSERT OR IGNORE INTO standings SELECT id, NULL, 0, 0 FROM blocks");
            database.update(
                "UPDATE standings SET network = coalesce((SELECT network FROM followed), ?) WHERE network IS NULL",
                network);
            database.update("DELETE FROM followed");
            database.update("INSERT INTO followed VALUES (?)", network);
          });
    }
  }

  /** The followed network's block at a height; after a fork, the one stored last. */
  public Optional<GradedBlock> at(int height) throws IOException {
    return blocksWhere("height = ? AND " + OURS + " ORDER BY id DESC LIMIT 1", height).stream()
        .findFirst();
  }

  /**
   * The heights, ascending and both ends included, at which some stored record's bytes hold {@code
   * text}; all if it is empty.
   */
  public List<Integer> heights(int from, int to, String text) throws IOException {
    return database.query(
        """
   SELECT DISTINCT height FROM blocks WHERE height BETWEEN ?1 AND ?2 AND %s AND (?3
     OR EXISTS (SELECT 1 FROM graded WHERE block = id AND instr(entry, ?4))
     OR EXISTS (SELECT 1 FROM ungraded WHERE block = id AND instr(entry, ?4)))
   ORDER BY height
   """
            .formatted(OURS),
        row -> row.getInt(1),
        from,
        to,
        text.isEmpty(),
        ByteString.encodeUtf8(text));
  }

  /** The heights of the blocks whose predecessor on the chain is not stored. */
  public List<Integer> heightsAfterGaps() throws IOException {
    return database.query(
        "SELECT height FROM blocks WHERE previous_key_mr NOT IN (SELECT key_mr FROM blocks) AND "
            + OURS,
        row -> row.getInt(1));
  }

  /** The first height with an entry whose hash starts with these bytes. */
  public Optional<Integer> heightOf(ByteString hashStart) throws IOException {
    return database.first(
        "SELECT height FROM blocks WHERE id IN (SELECT block FROM entries WHERE instr(entry_hash, ?) = 1) AND "
            + OURS
            + " ORDER BY height",
        row -> row.getInt(1),
        hashStart);
  }

  @Override
  public void close() throws IOException {
    database.close();
  }

  Optional<GradedBlock> find(Hash keyMr) throws IOException {
    return blocksWhere("key_mr = ?", keyMr).stream().findFirst();
  }

  /** Stores the whole block, in place of any earlier grading of it, or changes nothing. */
  void add(EntryBlock source, GradedBlock block) throws IOException {
    if (writes) {
      database.write(
          () -> {
            insert(source, block);
            prune();
          });
    }
  }

  private void insert(EntryBlock source, GradedBlock block) throws IOException {
    Hash keyMr = source.keyMr();
    database.update("DELETE FROM blocks WHERE key_mr = ?", keyMr);
    database.update(
        "INSERT INTO blocks VALUES (NULL, ?, ?, ?, ?, ?, ?)",
        keyMr,
        source.previousKeyMr(),
        source.chainId(),
        source.height(),
        block.rules().version().name(),
        String.join(",", block.rules().previousWinners()));
    long id = database.query("SELECT last_insert_rowid()", row -> row.getLong(1)).getFirst();
    database.update(
        "INSERT INTO standings VALUES (?, (SELECT network FROM followed), ?, ?)",
        id,
        block.isPresumed(),
        block.isDisputed());
    for (int i = 0; i < block.entries().size(); i++) {
      Verdict verdict = block.entries().get(i);
      database.update(
          "INSERT INTO entries VALUES (?, ?, ?, ?)",
          id,
          i,
          verdict.entryHash(),
          verdict.refusal().map(Refusal::name));
    }
    for (int i = 0; i < block.graded().size(); i++) {
      Placed placed = block.graded().get(i);

      database.update(
          "INSERT INTO graded VALUES (?, ?, ?, ?, ?)",
          id,
          i,
          // As bits, because SQLite turns the NaN that a version 1 grade can be into NULL.
          Double.doubleToRawLongBits(placed.grade()),
          placed.payout(),
          encode(source, placed.record()));
    }
    for (int i = 0; i < block.ungraded().size(); i++) {
      database.update(
          "INSERT INTO ungraded VALUES (?, ?, ?)", id, i, encode(source, block.ungraded().get(i)));
    }
  }

  private void prune() throws IOException {
    if (keep > 0) {
      database.update(
          """
          DELETE FROM blocks WHERE id IN (
            SELECT id FROM blocks
            WHERE id <= (SELECT id FROM blocks ORDER BY id DESC LIMIT 1 OFFSET ?)
            ORDER BY id LIMIT ?)
          """,
          keep,
          MOST_PRUNED_AT_ONCE);
    }
  }

  private List<GradedBlock> blocksWhere(String condition, Object... parameters) throws IOException {
    List<GradedBlock> blocks = new ArrayList<>();
    database.read(
        () -> {
          String sql = "SELECT * FROM blocks LEFT JOIN standings ON block = id WHERE " + condition;
          for (Header header : database.query(sql, BlockStore::header, parameters)) {
            blocks.add(
                new GradedBlock(
                    header.rules(),
                    verdicts(header),
                    placed(header),
                    ungraded(header),
                    header.presumed(),
                    header.disputed()));
          }
        });
    return blocks;
  }

  private static Header header(ResultSet row) throws SQLException {
    return new Header(
        row.getLong("id"),
        new BlockRules(
            row.getInt("height"),
            OprVersion.valueOf(row.getString("version")),
            List.of(row.getString("previous_winners").split(",", -1))),
        row.getBoolean("presumed"),
        row.getBoolean("disputed"));
  }

  private List<Verdict> verdicts(Header block) throws IOException {
    return database.query(
        "SELECT * FROM entries WHERE block = ? ORDER BY position",
        row ->
            new Verdict(
                Database.hash(row, "entry_hash"),
                Optional.ofNullable(row.getString("refusal")).map(Refusal::valueOf)),
        block.id());
  }

  private List<Placed> placed(Header block) throws IOException {
    return database.query(
        "SELECT * FROM graded WHERE block = ? ORDER BY place",
        row ->
            new Placed(
                record(block.rules().version(), Database.bytes(row, "entry")),
                Double.longBitsToDouble(row.getLong("grade_bits")),
                row.getLong("payout")),
        block.id());
  }

  private List<PriceRecord> ungraded(Header block) throws IOException {
    return database.query(
        "SELECT * FROM ungraded WHERE block = ? ORDER BY rank",
        row -> record(block.rules().version(), Database.bytes(row, "entry")),
        block.id());
  }

  private static ByteString encode(EntryBlock source, PriceRecord record) {
    return new Entry(source.chainId(), record.raw().extIds(), record.raw().content()).encode();
  }

  private static PriceRecord record(OprVersion version, ByteString entry) {
    try {
      return PriceRecord.decode(version, RawRecord.of(Entry.decode(entry)));
    } catch (InvalidRecordException e) {
      throw new IllegalArgumentException("a stored record is damaged", e);
    }
  }
}
