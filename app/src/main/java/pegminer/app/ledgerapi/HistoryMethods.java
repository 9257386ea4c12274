package pegminer.app.ledgerapi;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pegminer.app.text.JsonLines;
import pegminer.app.wallet.HolderAddress;
import pegminer.console.input.Flags;
import pegminer.factom.Hash;
import pegminer.grader.fat2.Ticker;
import pegminer.ledger.rules.Action;
import pegminer.ledger.store.History;
import pegminer.ledger.store.HistoryQuery;
import pegminer.ledger.store.LedgerStore;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The methods for transactions, rewards and burns. */
record HistoryMethods(LedgerStore store) {
  private static final Pattern TXID = Pattern.compile("\\+?(\\d{1,9})-(\\p{XDigit}{64})");

  /** In the order of the codes that they select. */
  private static final List<String> FILTERS = List.of("transfer", "conversion", "coinbase", "burn");

  ObjectNode status(JsonNode params) throws RpcFailure, IOException {
    Hash hash = new NamedParams(params, "entryhash").parsed("entryhash", Flags::hash);
    History.Line first =
        store
            .read(ledger -> ledger.history().first(hash))
            .orElseThrow(RpcFailure::noSuchTransaction);
    return JsonLines.object().put("height", first.height()).put("executed", first.statusCode());
  }

  ObjectNode transaction(JsonNode params) throws RpcFailure, IOException {
    if (named(params).text("txid").isEmpty()) {
      throw RpcFailure.invalidParams("it needs a txid");
    }
    return transactions(params);
  }

  ObjectNode transactions(JsonNode json) throws RpcFailure, IOException {
    NamedParams params = named(json);
    HistoryQuery query =
        new HistoryQuery(
            subject(params),
            kinds(params),
            params.text("asset").isEmpty()
                ? Optional.empty()
                : Optional.of(params.parsed("asset", Ticker::new)),
            params.flag("desc"),
            params.count("offset"));
    History.Page page = store.read(ledger -> ledger.history().page(query));
    if (page.count() > 0 && query.offset() > page.count()) {
      throw RpcFailure.invalidParams("offset too big");
    }
    if (page.lines().isEmpty()) {
      throw RpcFailure.noSuchTransaction();
    }
    ObjectNode result = JsonLines.object();
    page.lines().forEach(line -> result.withArrayProperty("actions").add(json(line)));
    int next = query.offset() + page.lines().size();
    return result.put("count", page.count()).put("nextoffset", next < page.count() ? next : 0);
  }

  private static NamedParams named(JsonNode params) throws RpcFailure {
    return new NamedParams(
        params,
        "entryhash",
        "address",
        "height",
        "txid",
        "offset",
        "desc",
        "asset",
        "transfer",
        "conversion",
        "coinbase",
        "burn");
  }

  private static HistoryQuery.Subject subject(NamedParams params) throws RpcFailure {
    List<HistoryQuery.Subject> given = new ArrayList<>();
    if (!params.text("entryhash").isEmpty()) {
      given.add(
          new HistoryQuery.OfPosting(params.parsed("entryhash", Flags::hash), OptionalInt.empty()));
    }
    if (!params.text("address").isEmpty()) {
      given.add(new HistoryQuery.OfAddress(params.parsed("address", HolderAddress::parse)));
    }
    if (!params.text("txid").isEmpty()) {
      given.add(params.parsed("txid", HistoryMethods::txid));
    }
    if (params.number("height", Long.MIN_VALUE, Long.MAX_VALUE) > 0) {
      given.add(new HistoryQuery.OfBlock(params.count("height")));
    }
    if (given.size() != 1) {
      throw RpcFailure.invalidParams("give exactly one of entryhash, address, txid and height");
    }
    return given.getFirst();
  }

  private static HistoryQuery.Subject txid(String text) {
    Matcher parts = TXID.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException("must be an index, a dash and an entry hash");
    }
    return new HistoryQuery.OfPosting(
        Hash.parse(parts.group(2)), OptionalInt.of(Integer.parseInt(parts.group(1))));
  }

  private static Set<Action.Kind> kinds(NamedParams params) throws RpcFailure {
    Set<Action.Kind> kinds = EnumSet.noneOf(Action.Kind.class);
    for (Action.Kind kind : Action.Kind.values()) {
      if (params.flag(FILTERS.get(kind.code() - 1))) {
        kinds.add(kind);
      }
    }
    return kinds.isEmpty() ? EnumSet.allOf(Action.Kind.class) : kinds;
  }

  private static ObjectNode json(History.Line line) {
    Action action = line.action();
    ObjectNode json =
        JsonLines.object()
            .put("hash", line.hash().toString())
            .put("txid", action.index() + "-" + line.hash())
            .put("height", line.height())
            .put("timestamp", line.time().toString())
            .put("executed", line.statusCode())
            .put("txindex", action.index())
            .put("txaction", action.kind().code())
            .put("fromaddress", action.address().toString())
            .put("fromasset", action.fromAsset())
            .put("fromamount", action.fromAmount());
    if (!action.toAsset().isEmpty()) {
      json.put("toasset", action.toAsset());
    }
    if (action.toAmount() != 0) {
      json.put("toamount", action.toAmount());
    }
    if (!action.outputs().isEmpty()) {
      json.set("outputs", JsonLines.of(action.outputs()));
    }
    return json;
  }
}
