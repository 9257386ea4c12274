package pegminer.app.ledgerapi;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import okio.ByteString;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteJDBCLoader;
import pegminer.app.text.JsonLines;
import pegminer.app.text.Version;
import pegminer.grader.Network;
import pegminer.ledger.store.LedgerStore;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Takes JSON-RPC 2.0 requests, alone or in batches, and hands each to its method. */
public final class LedgerApi {
  private static final Logger log = LoggerFactory.getLogger(LedgerApi.class);
  private static final int MOST_IN_A_BATCH = 100;

  private final Map<String, Method> methods;

  /** Answers a request's {@code params}. */
  @FunctionalInterface
  private interface Method {
    JsonNode call(JsonNode params) throws RpcFailure, IOException;
  }

  /**
   * {@code nodeHeight} is the node's newest block, or -1 if it does not answer. Without a {@code
   * publisher}, nothing is spent.
   */
  public LedgerApi(
      LedgerStore store,
      Network network,
      IntSupplier nodeHeight,
      Optional<SendMethod.Publisher> publisher) {
    StateMethods state = new StateMethods(store, network, nodeHeight);
    HistoryMethods history = new HistoryMethods(store);
    MinerMethods miners = new MinerMethods(store);
    RichListMethods richLists = new RichListMethods(store, network);
    methods =
        Map.ofEntries(
            method("properties", _ -> properties()),
            method("get-sync-status", _ -> state.syncStatus()),
            method("get-pegnet-issuance", _ -> state.issuance()),
            method("get-pegnet-balances", state::balances),
            method("get-pegnet-rates", state::rates),
            method("get-bank", state::bank),
            method("get-transaction-status", history::status),
            method("get-transactions", history::transactions),
            method("get-transaction", history::transaction),
            method("get-graded", miners::graded),
            method("get-miner-distribution", miners::distribution),
            method("get-rich-list", richLists::ofOneToken),
            method("get-global-rich-list", richLists::ofAllTokens),
            method(
                "send-transaction", new SendMethod(network.transactionChain(), publisher)::send));
  }

  /** Empty if the body holds only notifications, which have no id. */
  public Optional<JsonNode> answer(ByteString body) {
    JsonNode request;
    try {
      request = JsonMapper.shared().readTree(body.toByteArray());
    } catch (JacksonException _) {
      return Optional.of(failure(RpcFailure.notJson()));
    }
    if (request.isMissingNode()) {
      return Optional.of(failure(RpcFailure.notJson()));
    }
    if (!request.isArray()) {
      return answerOne(request);
    }
    if (request.isEmpty() || request.size() > MOST_IN_A_BATCH) {
      return Optional.of(
          failure(
              RpcFailure.invalidRequest("a batch holds 1 to " + MOST_IN_A_BATCH + " requests")));
    }
    ArrayNode replies = JsonNodeFactory.instance.arrayNode();
    request.forEach(item -> answerOne(item).ifPresent(replies::add));
    return replies.isEmpty() ? Optional.empty() : Optional.of(replies);
  }

  private Optional<JsonNode> answerOne(JsonNode request) {
    JsonNode params = request.path("params");
    if (!request.path("jsonrpc").stringValue("").equals("2.0")
        || !request.path("method").isString()
        || request.path("id").isContainer()
        || request.path("id").isBoolean()
        || (params.isValueNode() && !params.isNull())) {
      return Optional.of(failure(RpcFailure.invalidRequest("it is not a JSON-RPC 2.0 request")));
    }
    ObjectNode reply;
    try {
      reply =
          envelope()
              .set(
                  "result",
                  Optional.ofNullable(methods.get(request.get("method").stringValue()))
                      .orElseThrow(RpcFailure::noSuchMethod)
                      .call(params));
    } catch (RpcFailure e) {
      reply = failure(e);
    } catch (IOException e) {
      log.warn("the ledger's API failed: {}", e.getMessage());
      reply = failure(RpcFailure.internal("see the ledger's log"));
    }
    return request.has("id") ? Optional.of(reply.set("id", request.get("id"))) : Optional.empty();
  }

  private static ObjectNode properties() {
    return JsonLines.object()
        .put("buildversion", "pegminer " + Version.NUMBER)
        .put("buildcommit", "")
        .put("sqliteversion", SQLiteJDBCLoader.getVersion())
        .put("golang", "Java " + Runtime.version().feature());
  }

  private static Map.Entry<String, Method> method(String name, Method method) {
    return Map.entry(name, method);
  }

  private static ObjectNode failure(RpcFailure failure) {
    return envelope().set("error", failure.json()).putNull("id");
  }

  private static ObjectNode envelope() {
    return JsonLines.object().put("jsonrpc", "2.0");
  }
}
