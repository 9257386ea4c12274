package pegminer.factom.rpc;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;

/** pegnetd's API, at {@code /v1}. Amounts are base units, 10^8 to the token or the dollar. */
public final class PegnetdClient {
  private static final int NO_SUCH_TRANSACTION = -32803;
  private static final int NO_RATES = -32809;

  private final JsonRpc rpc;

  /**
   * What became of a batch that is in block {@code height}.
   *
   * @param executed the height at which it applied, 0 while it waits, or a negative code if it was
   *     rejected
   */
  public record Status(int height, int executed) {}

  /**
   * How far pegnetd has come.
   *
   * @param nodeHeight the newest block of its factomd, or -1 if that does not answer
   */
  public record Progress(int height, int nodeHeight) {}

  /**
   * One line of history. An asset that does not apply is "".
   *
   * @param kind 1 a transfer, 2 a conversion, 3 a reward, 4 a burn
   * @param address who pays, or who receives a reward
   * @param outputs what each address gets of a transfer, or back from a conversion into PEG
   */
  public record Action(
      Hash entryHash,
      Status status,
      int kind,
      FactoidAddress address,
      String fromAsset,
      long fromAmount,
      String toAsset,
      long toAmount,
      Map<FactoidAddress, Long> outputs) {
    public Action {
      outputs = Collections.unmodifiableMap(new LinkedHashMap<>(outputs));
    }
  }

  public PegnetdClient(Endpoint endpoint) {
    this.rpc = new JsonRpc(endpoint);
  }

  /** By ticker. The address may be an FA, Fe or FE one. */
  public Map<String, BigInteger> balances(String address) throws NodeException {
    return rpc.call("get-pegnet-balances", Map.of("address", address), PegnetdClient::byTicker);
  }

  /**
   * Dollars by ticker, at a height or, for 0, the newest synced. Empty if that block has no rates.
   */
  public Optional<Map<String, BigInteger>> rates(int height) throws NodeException {
    return unless(NO_RATES, "get-pegnet-rates", Map.of("height", height), PegnetdClient::byTicker);
  }

  /** Empty if the entry is invalid, or in no block that pegnetd has synced. */
  public Optional<Status> status(Hash entryHash) throws NodeException {
    return unless(
        NO_SUCH_TRANSACTION,
        "get-transaction-status",
        Map.of("entryhash", entryHash.toString()),
        PegnetdClient::readStatus);
  }

  public Progress progress() throws NodeException {
    return rpc.call(
        "get-sync-status",
        Map.of(),
        result ->
            new Progress(
                result.required("syncheight").intValue(),
                result.required("factomheight").intValue()));
  }

  /** All that exists of each token, by ticker. */
  public Map<String, BigInteger> supply() throws NodeException {
    return rpc.call(
        "get-pegnet-issuance", Map.of(), result -> byTicker(result.required("issuance")));
  }

  /** Up to 50 of an address's actions, newest first, after passing over {@code offset}. */
  public List<Action> history(FactoidAddress address, int offset) throws NodeException {
    return unless(
            NO_SUCH_TRANSACTION,
            "get-transactions",
            Map.of("address", address.toString(), "desc", true, "offset", offset),
            result ->
                result.required("actions").valueStream().map(PegnetdClient::readAction).toList())
        .orElse(List.of());
  }

  private static Status readStatus(JsonNode json) {
    return new Status(json.required("height").intValue(), json.required("executed").intValue());
  }

  private static Action readAction(JsonNode json) {
    Map<FactoidAddress, Long> outputs = new LinkedHashMap<>();
    json.path("outputs")
        .forEach(
            output ->
                outputs.merge(
                    FactoidAddress.parse(output.required("address").stringValue("")),
                    output.required("amount").longValue(),
                    Long::sum));
    return new Action(
        Hash.parse(json.required("hash").stringValue("")),
        readStatus(json),
        json.required("txaction").intValue(),
        FactoidAddress.parse(json.required("fromaddress").stringValue("")),
        json.path("fromasset").stringValue(""),
        json.required("fromamount").longValue(),
        json.path("toasset").stringValue(""),
        json.path("toamount").longValue(0),
        outputs);
  }

  private <T> Optional<T> unless(
      int code, String method, Map<String, ?> params, Function<JsonNode, T> reader)
      throws NodeException {
    try {
      return Optional.of(rpc.call(method, params, reader));
    } catch (NodeException.Refused e) {
      if (e.code() != code) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private static Map<String, BigInteger> byTicker(JsonNode result) {
    if (!result.isObject() || !result.valueStream().allMatch(JsonNode::isIntegralNumber)) {
      throw new IllegalArgumentException("it is not a whole number for each ticker");
    }
    Map<String, BigInteger> amounts = new LinkedHashMap<>();
    result.forEachEntry((ticker, amount) -> amounts.put(ticker, amount.bigIntegerValue()));
    return amounts;
  }
}
