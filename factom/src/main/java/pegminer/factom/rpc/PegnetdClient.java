package pegminer.factom.rpc;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
        result ->
            new Status(
                result.required("height").intValue(), result.required("executed").intValue()));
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
