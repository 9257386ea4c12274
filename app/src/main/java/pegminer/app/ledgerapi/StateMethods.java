package pegminer.app.ledgerapi;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import pegminer.app.text.JsonLines;
import pegminer.app.wallet.HolderAddress;
import pegminer.factom.FactoidAddress;
import pegminer.grader.Network;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.schedule.Activation;
import pegminer.ledger.rules.BankUse;
import pegminer.ledger.rules.Rates;
import pegminer.ledger.rules.Tip;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The methods for balances, supply, rates and the bank. A height of 0 is the newest. */
record StateMethods(LedgerStore store, Network network, IntSupplier nodeHeight) {
  ObjectNode syncStatus() throws IOException {
    return syncStatus(store.read(LedgerReader::tip));
  }

  ObjectNode issuance() throws IOException {
    Map.Entry<Tip, Map<Ticker, BigInteger>> supply =
        store.read(ledger -> Map.entry(ledger.tip(), ledger.supply()));
    return JsonLines.object()
        .set("syncstatus", syncStatus(supply.getKey()))
        .set("issuance", JsonLines.of(supply.getValue()));
  }

  JsonNode balances(JsonNode params) throws RpcFailure, IOException {
    FactoidAddress address =
        new NamedParams(params, "address").parsed("address", HolderAddress::parse);
    return JsonLines.of(store.read(ledger -> ledger.balances(address)));
  }

  ObjectNode rates(JsonNode params) throws RpcFailure, IOException {
    int height = new NamedParams(params, "height").count("height");
    Rates rates =
        store
            .read(ledger -> ledger.rates(height == 0 ? ledger.tip().height() : height))
            .orElseThrow(RpcFailure::noRates);
    ObjectNode result = JsonLines.object();
    rates.tickers().forEach(ticker -> result.put(ticker.name(), rates.of(ticker)));
    return result;
  }

  ObjectNode bank(JsonNode params) throws RpcFailure, IOException {
    int asked = new NamedParams(params, "height").count("height");
    int height = asked == 0 ? store.read(LedgerReader::tip).height() : asked;
    if (!Activation.SHARED_BANK.holds(network, height)) {
      throw RpcFailure.invalidParams(
          "the bank is recorded from block " + Activation.SHARED_BANK.heightOn(network));
    }
    Optional<BankUse> recorded = store.read(ledger -> ledger.bank(height));
    BankUse bank = recorded.orElse(new BankUse(-1, 0, 0));
    return JsonLines.object()
        .put("Height", recorded.isPresent() ? height : -1)
        .put("BankAmount", bank.size())
        .put("BankUsed", bank.used())
        .put("PEGRequested", bank.requested());
  }

  /** Like pegnetd's, an empty ledger stands just before its first block. */
  private ObjectNode syncStatus(Tip tip) {
    return JsonLines.object()
        .put("syncheight", Math.max(tip.height(), Tip.firstHeight(network) - 1))
        .put("factomheight", nodeHeight.getAsInt());
  }
}
