package pegminer.polling;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * The operator's say in choosing prices.
 *
 * @param order source names, most trusted first
 * @param orderFor for some assets, an order in its place
 * @param upstreams for some sources, whose figures they pass on
 * @param maxAge how old a live quote may be, counting only the time that its market was open
 * @param lastGoodAge how long a source's last price stands in, after it should have been renewed
 * @param tolerance how far apart two quotes may be and still agree, as a share
 * @param timeout the one deadline for polling all sources
 */
public record Preferences(
    List<String> order,
    Map<String, List<String>> orderFor,
    Map<String, Price> fixed,
    Map<String, String> upstreams,
    Duration maxAge,
    Duration lastGoodAge,
    double tolerance,
    Duration timeout) {

  /** None for an asset whose price is fixed. */
  public List<String> sourcesFor(String asset) {
    return asset.equals("USD") || fixed.containsKey(asset)
        ? List.of()
        : orderFor.getOrDefault(asset, order);
  }

  public Preferences withFixed(Map<String, Price> prices) {
    return new Preferences(
        order, orderFor, prices, upstreams, maxAge, lastGoodAge, tolerance, timeout);
  }
}
