package pegminer.app.wallet;

import java.io.IOException;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.factom.rpc.PegnetdClient;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.fat2.Transaction;
import pegminer.ledger.rules.Action;
import pegminer.ledger.rules.Posting;
import pegminer.ledger.rules.RateWindow;
import pegminer.ledger.rules.Rates;
import pegminer.ledger.rules.Tokens;
import pegminer.ledger.store.History;
import pegminer.ledger.store.HistoryQuery;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import pegminer.miner.money.TokenAmount;

/** The ledger that pegminer works out itself. */
public record OwnLedger(LedgerStore store) implements TokenLedger {
  @Override
  public String name() {
    return "the ledger";
  }

  @Override
  public List<TokenAmount> balances(FactoidAddress address) throws IOException {
    Map<Ticker, Long> held = store.read(ledger -> ledger.balances(address));
    return Tokens.ALL.stream()
        .map(ticker -> TokenAmount.of(ticker, held.getOrDefault(ticker, 0L)))
        .toList();
  }

  @Override
  public List<TokenAmount> supply() throws IOException {
    Map<Ticker, BigInteger> supply = store.read(LedgerReader::supply);
    return Tokens.ALL.stream()
        .map(ticker -> new TokenAmount(ticker.name(), supply.getOrDefault(ticker, BigInteger.ZERO)))
        .toList();
  }

  @Override
  public Optional<Map<String, BigInteger>> rates(int height) throws IOException {
    return store
        .read(ledger -> ledger.rates(height == 0 ? ledger.tip().height() : height))
        .map(OwnLedger::byName);
  }

  @Override
  public Optional<BatchStatus> status(Hash entryHash) throws IOException {
    return store.read(
        ledger -> {
          Optional<Posting> posting = ledger.posting(entryHash);
          return posting.isEmpty()
              ? Optional.empty()
              : Optional.of(
                  new BatchStatus(
                      new PegnetdClient.Status(posting.get().height(), posting.get().statusCode()),
                      whyDropped(posting.get(), ledger)));
        });
  }

  @Override
  public List<HistoryLine> history(FactoidAddress address, int offset) throws IOException {
    return store
        .read(
            ledger ->
                ledger
                    .history()
                    .page(HistoryQuery.of(new HistoryQuery.OfAddress(address), true, offset)))
        .lines()
        .stream()
        .map(OwnLedger::line)
        .toList();
  }

  @Override
  public RateWindow window() throws IOException {
    return store.read(LedgerReader::tip).window();
  }

  /** The transactions that wait for the next block with rates. */
  List<Transaction> held() throws IOException {
    return store.read(ledger -> ledger.pendingFrom(ledger.tip().window().latestHeight())).stream()
        .flatMap(batch -> batch.transactions().stream())
        .toList();
  }

  private static Optional<String> whyDropped(Posting posting, LedgerReader ledger)
      throws IOException {
    if (posting.statusCode() != Posting.PENDING
        || (posting.converts() && posting.height() >= ledger.tip().window().latestHeight())) {
      return Optional.empty();
    }
    return Optional.of(
        ledger
            .noticeOn(posting.hash())
            .orElse(
                "its yield could not be worked out: an average was missing, or it was beyond 63 bits"));
  }

  private static HistoryLine line(History.Line line) {
    Action action = line.action();
    Map<FactoidAddress, Long> outputs = new LinkedHashMap<>();
    action.outputs().forEach(output -> outputs.merge(output.address(), output.amount(), Long::sum));
    return new HistoryLine(
        new PegnetdClient.Action(
            line.hash(),
            new PegnetdClient.Status(line.height(), line.statusCode()),
            action.kind().code(),
            action.address(),
            action.fromAsset(),
            action.fromAmount(),
            action.toAsset(),
            action.toAmount(),
            outputs),
        action.kind().name().toLowerCase(Locale.ROOT));
  }

  private static Map<String, BigInteger> byName(Rates rates) {
    Map<String, BigInteger> amounts = new LinkedHashMap<>();
    rates
        .tickers()
        .forEach(ticker -> amounts.put(ticker.name(), BigInteger.valueOf(rates.of(ticker))));
    return amounts;
  }
}
