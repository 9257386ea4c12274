package pegminer.polling;

import java.time.Duration;
import java.util.Map;
import java.util.Set;

/** Prices that the operator sets. */
public record FixedPrices(Map<String, Price> prices) implements PriceSource {
  public FixedPrices {
    prices = Map.copyOf(prices);
  }

  @Override
  public String name() {
    return "fixed";
  }

  @Override
  public Set<String> assets() {
    return prices.keySet();
  }

  @Override
  public Map<String, Price> fetch(Duration timeout) {
    return prices;
  }
}
