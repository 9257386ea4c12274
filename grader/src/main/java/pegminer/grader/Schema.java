package pegminer.grader;

import java.util.List;

/** The block store's tables. */
final class Schema {
  /** Append only: a released migration has run on users' files. */
  static final List<String> MIGRATIONS =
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
          """,
          // A table of its own, so that an older miner that is still running can go on writing.
          // A block without a row here was graded from the chain's first.
          """
          CREATE TABLE standings (
            block INTEGER PRIMARY KEY REFERENCES blocks ON DELETE CASCADE,
            network BLOB,
            presumed INTEGER NOT NULL,
            disputed INTEGER NOT NULL
          ) STRICT;
          CREATE TABLE followed (network BLOB NOT NULL) STRICT;
          CREATE INDEX blocks_by_height ON blocks (height);
          """,
          """
          CREATE TABLE ungraded (
            block INTEGER NOT NULL REFERENCES blocks ON DELETE CASCADE,
            rank INTEGER NOT NULL,
            entry BLOB NOT NULL,
            PRIMARY KEY (block, rank)
          ) STRICT;
          """);

  private Schema() {}
}
