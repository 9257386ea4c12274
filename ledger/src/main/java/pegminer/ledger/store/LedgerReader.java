package pegminer.ledger.store;

import java.io.IOException;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.sqlite.Database;
import pegminer.ledger.rules.BankUse;
import pegminer.ledger.rules.Holding;
import pegminer.ledger.rules.LedgerView;
import pegminer.ledger.rules.Posting;
import pegminer.ledger.rules.Rates;
import pegminer.ledger.rules.Tip;
import pegminer.ledger.rules.Tokens;

/** One moment of the ledger. It is good only inside the call that it is given to. */
public final class LedgerReader implements LedgerView {
  private static final String HOLDINGS = " FROM balances JOIN accounts ON account = id WHERE ";

  private final Database database;
  private final Tip tip;

  LedgerReader(Database database, Tip tip) {
    this.database = database;
    this.tip = tip;
  }

  public Tip tip() {
    return tip;
  }

  public History history() {
    return new History(database);
  }

  public GradedRecords records() {
    return new GradedRecords(database);
  }

  public Optional<Hash> keyMrAt(int height) throws IOException {
    return database.first(
        "SELECT key_mr FROM blocks WHERE height = ?", row -> Database.hash(row, "key_mr"), height);
  }

  public Optional<Rates> rates(int height) throws IOException {
    return database.first("SELECT units FROM rates WHERE height = ?", LedgerSchema::rates, height);
  }

  public Optional<BankUse> bank(int height) throws IOException {
    return database.first(
        "SELECT * FROM banks WHERE height = ?",
        row -> new BankUse(row.getLong("size"), row.getLong("used"), row.getLong("requested")),
        height);
  }

  /** Why an entry was skipped, if it was. */
  public Optional<String> noticeOn(Hash entry) throws IOException {
    return database.first(
        "SELECT text FROM notices WHERE entry_hash = ? LIMIT 1", row -> row.getString(1), entry);
  }

  /** Every token, in ticker order. */
  public Map<Ticker, Long> balances(FactoidAddress address) throws IOException {
    Map<Ticker, Long> balances = new LinkedHashMap<>();
    Tokens.ALL.forEach(ticker -> balances.put(ticker, 0L));
    holdings("amount", "address = ?", address)
        .forEach(holding -> balances.put(holding.ticker(), holding.amount()));
    return balances;
  }

  /**
   * What the addresses hold together, in ticker order: PEG, and each other token that they have any
   * of.
   */
  public Map<Ticker, BigInteger> totals(List<FactoidAddress> addresses) throws IOException {
    Map<Ticker, BigInteger> totals = new LinkedHashMap<>();
    for (FactoidAddress address : Set.copyOf(addresses)) {
      balances(address)
          .forEach(
              (ticker, units) -> totals.merge(ticker, BigInteger.valueOf(units), BigInteger::add));
    }
    totals
        .entrySet()
        .removeIf(token -> token.getValue().signum() == 0 && !token.getKey().equals(Tokens.PEG));
    return totals;
  }

  /** Every balance above 0, in the order in which the addresses appeared. */
  public List<Holding> holdings() throws IOException {
    return holdings("amount", "amount > 0 ORDER BY account");
  }

  @Override
  public long balance(FactoidAddress address, Ticker ticker) throws IOException {
    return database
        .first(
            "SELECT amount" + HOLDINGS + "address = ? AND ticker = ?",
            row -> row.getLong(1),
            address,
            ticker.name())
        .orElse(0L);
  }

  @Override
  public List<Holding> largestHolders(Ticker ticker, int count) throws IOException {
    return holdings(
        "amount",
        "ticker = ? AND amount > 0 ORDER BY amount DESC, account LIMIT ?",
        ticker.name(),
        count);
  }

  /** Every token, in ticker order. */
  @Override
  public Map<Ticker, BigInteger> supply() throws IOException {
    Map<Ticker, BigInteger> supply = new LinkedHashMap<>();
    Tokens.ALL.forEach(ticker -> supply.put(ticker, BigInteger.ZERO));
    // In halves, since the sum may pass 63 bits.
    database
        .query(
            "SELECT ticker, sum(amount >> 32), sum(amount & 0xffffffff) FROM balances GROUP BY ticker",
            row ->
                Map.entry(
                    new Ticker(row.getString(1)),
                    BigInteger.valueOf(row.getLong(2))
                        .shiftLeft(32)
                        .add(BigInteger.valueOf(row.getLong(3)))))
        .forEach(total -> supply.put(total.getKey(), total.getValue()));
    return supply;
  }

  @Override
  public List<Holding> heldSinceSnapshot() throws IOException {
    return holdings("min(amount, at_snapshot)", "min(amount, at_snapshot) > 0 ORDER BY account");
  }

  @Override
  public Optional<Posting> posting(Hash hash) throws IOException {
    return history().postings("hash = ?", hash).stream().findFirst();
  }

  @Override
  public List<Posting> pendingFrom(int height) throws IOException {
    return history().postings("height >= ? AND executed = 0", height);
  }

  private List<Holding> holdings(String amount, String condition, Object... parameters)
      throws IOException {
    return database.query(
        "SELECT address, ticker, " + amount + HOLDINGS + condition,
        row ->
            new Holding(
                LedgerSchema.address(row, "address"), new Ticker(row.getString(2)), row.getLong(3)),
        parameters);
  }
}
