package pegminer.app.ledgerapi;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pegminer.app.text.JsonLines;
import pegminer.factom.FactoidAddress;
import pegminer.grader.Network;
import pegminer.grader.fat2.Ticker;
import pegminer.ledger.rules.Holding;
import pegminer.ledger.rules.Quotation;
import pegminer.ledger.rules.Tip;
import pegminer.ledger.rules.Tokens;
import pegminer.ledger.store.LedgerStore;
import tools.jackson.databind.JsonNode;

/** The methods that list the largest holders, with what they would get in pUSD. */
record RichListMethods(LedgerStore store, Network network) {
  private static final int USUAL_COUNT = 100;

  private record Holdings(Tip tip, List<Holding> all) {}

  private record OfOneToken(FactoidAddress address, long amount, long pusd) {}

  private record OfAllTokens(FactoidAddress address, BigInteger pusd) {}

  JsonNode ofOneToken(JsonNode json) throws RpcFailure, IOException {
    NamedParams params = new NamedParams(json, "asset", "count");
    Ticker ticker = params.parsed("asset", Ticker::new);
    int count = count(params);
    Holdings largest =
        store.read(ledger -> new Holdings(ledger.tip(), ledger.largestHolders(ticker, count)));
    Quotation quotation = largest.tip().quotation(network);
    List<OfOneToken> list = new ArrayList<>();
    for (Holding holding : largest.all()) {
      long dollars = hasRates(largest) ? dollars(holding, quotation) : 0;
      list.add(new OfOneToken(holding.address(), holding.amount(), dollars));
    }
    return JsonLines.of(list);
  }

  JsonNode ofAllTokens(JsonNode params) throws RpcFailure, IOException {
    int count = count(new NamedParams(params, "count"));
    Holdings holdings = store.read(ledger -> new Holdings(ledger.tip(), ledger.holdings()));
    Quotation quotation = holdings.tip().quotation(network);
    Map<FactoidAddress, BigInteger> worth = new LinkedHashMap<>();
    for (Holding holding : hasRates(holdings) ? holdings.all() : List.<Holding>of()) {
      worth.merge(
          holding.address(), BigInteger.valueOf(dollars(holding, quotation)), BigInteger::add);
    }
    return JsonLines.of(
        worth.entrySet().stream()
            .filter(holder -> holder.getValue().signum() > 0)
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .limit(count)
            .map(holder -> new OfAllTokens(holder.getKey(), holder.getValue()))
            .toList());
  }

  private static int count(NamedParams params) throws RpcFailure {
    return params.count("count") == 0 ? USUAL_COUNT : params.count("count");
  }

  private static boolean hasRates(Holdings holdings) {
    return holdings.tip().window().latestHeight() > 0;
  }

  private static long dollars(Holding holding, Quotation quotation) throws RpcFailure {
    return quotation
        .convert(holding.amount(), holding.ticker(), Tokens.USD)
        .orElseThrow(
            () ->
                RpcFailure.internal(
                    holding.ticker()
                        + " has no worth in pUSD: a rate or an average is missing, or it is beyond 63 bits"));
  }
}
