package pegminer.ledger.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import pegminer.grader.GradedBlock;
import pegminer.grader.PriceRecord;
import pegminer.grader.sqlite.Database;
import pegminer.ledger.rules.Action;
import pegminer.ledger.rules.BlockOutcome;
import pegminer.ledger.rules.Posting;
import pegminer.ledger.rules.RateWindow;
import pegminer.ledger.rules.Tip;

/** Writes what one block changes, inside the caller's transaction. */
record OutcomeWriter(Database database, BlockOutcome outcome) {
  /** An action with its row's id, and that of its posting's first action. */
  private record Row(long id, long first, Posting posting, Action action) {}

  void write() throws IOException {
    writeBlock();
    writeBalances();
    writeHistory();
    writeRecords();
  }

  private int height() {
    return outcome.tip().height();
  }

  private void writeBlock() throws IOException {
    Tip tip = outcome.tip();
    database.update("INSERT INTO blocks VALUES (?, ?)", height(), tip.keyMr());
    database.update(
        "REPLACE INTO tip VALUES (0, ?, ?, ?)",
        height(),
        String.join(",", tip.winners()),
        tip.window().blocks().stream().findFirst().map(RateWindow.Rated::height).orElse(0));
    database.updateEach(
        "INSERT INTO rates VALUES (?, ?)",
        outcome.rates().stream().toList(),
        rates -> List.of(height(), LedgerSchema.encode(rates)));
    database.updateEach(
        "INSERT INTO banks VALUES (?, ?, ?, ?)",
        outcome.bank().stream().toList(),
        bank -> List.of(height(), bank.size(), bank.used(), bank.requested()));
    database.updateEach(
        "INSERT INTO notices VALUES (?, ?, ?)",
        outcome.notices(),
        notice -> List.of(height(), notice.entry(), notice.text()));
  }

  private void writeBalances() throws IOException {
    if (outcome.snapshot()) {
      database.update("UPDATE balances SET at_snapshot = amount WHERE at_snapshot != amount");
    }
    database.updateEach(
        "INSERT OR IGNORE INTO accounts (address) VALUES (?)",
        outcome.balances(),
        holding -> List.of(holding.address()));
    database.updateEach(
        """
        INSERT INTO balances (account, ticker, amount) SELECT id, ?, ? FROM accounts WHERE address = ?
        ON CONFLICT DO UPDATE SET amount = excluded.amount
        """,
        outcome.balances(),
        holding -> List.of(holding.ticker().name(), holding.amount(), holding.address()));
  }

  private void writeHistory() throws IOException {
    database.updateEach(
        "UPDATE actions SET executed = ?, to_amount = ?, outputs = ? WHERE hash = ? AND position = ?",
        rows(outcome.settled(), 0),
        row ->
            List.of(
                row.posting().statusCode(),
                row.action().toAmount(),
                LedgerSchema.encode(row.action().outputs()),
                row.posting().hash(),
                row.action().index()));
    if (outcome.postings().isEmpty()) {
      return;
    }
    List<Row> rows =
        rows(
            outcome.postings(),
            database.query("SELECT max(id) FROM actions", row -> row.getLong(1)).getFirst() + 1);
    database.updateEach(
        "INSERT INTO actions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        rows,
        OutcomeWriter::columns);
    database.updateEach(
        "INSERT INTO parties VALUES (?, ?, ?)",
        rows.stream()
            .flatMap(
                row ->
                    row.action().parties().stream()
                        .map(party -> List.<Object>of(party, row.first(), row.id())))
            .toList(),
        columns -> columns);
  }

  private void writeRecords() throws IOException {
    database.updateEach(
        "INSERT INTO graded VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        IntStream.range(0, outcome.graded().size()).boxed().toList(),
        position -> {
          GradedBlock.Placed placed = outcome.graded().get(position);
          PriceRecord record = placed.record();
          return List.of(
              height(),
              position,
              record.entryHash(),
              placed.payout(),
              record.nonce(),
              record.difficulty().bits(),
              record.opr().minerId(),
              record.opr().address());
        });
    database.updateEach(
        "INSERT INTO stakes VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
        outcome.stakes(),
        stake ->
            List.of(
                height(),
                stake.entryHash(),
                stake.staker(),
                stake.payee(),
                stake.outcome().name(),
                stake.place(),
                stake.grade()));
  }

  private static List<Row> rows(List<Posting> postings, long firstId) {
    List<Row> rows = new ArrayList<>();
    for (Posting posting : postings) {
      long first = firstId + rows.size();
      posting
          .actions()
          .forEach(action -> rows.add(new Row(firstId + rows.size(), first, posting, action)));
    }
    return rows;
  }

  private static List<Object> columns(Row row) {
    Posting posting = row.posting();
    Action action = row.action();
    return List.of(
        row.id(),
        row.first(),
        posting.hash(),
        posting.height(),
        posting.time().getEpochSecond(),
        posting.statusCode(),
        action.index(),
        action.kind().name(),
        action.address(),
        action.fromAsset(),
        action.fromAmount(),
        action.toAsset(),
        action.toAmount(),
        LedgerSchema.encode(action.outputs()));
  }
}
