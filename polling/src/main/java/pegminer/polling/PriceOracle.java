package pegminer.polling;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Asks all sources at once, and takes each asset's price from the most trusted one that has it. */
public final class PriceOracle {
  private static final PriceSource DOLLAR =
      new FixedPrices(Map.of("USD", Price.of(BigDecimal.ONE).orElseThrow()));

  private final List<PriceSource> sources = new ArrayList<>();

  /**
   * What one poll found.
   *
   * @param missing the assets asked for that no source priced
   * @param failures a phrase for each source that was needed and failed
   */
  public record Poll(Map<String, Price> prices, List<String> missing, List<String> failures) {}

  private record Answer(Map<String, Price> prices, List<String> failures) {}

  /** The {@code sources} come most trusted first. */
  public PriceOracle(List<PriceSource> sources) {
    this.sources.add(DOLLAR);
    this.sources.addAll(sources);
  }

  /** Those of {@code assets} that no source could ever price. */
  public List<String> uncovered(List<String> assets) {
    return assets.stream()
        .filter(asset -> sources.stream().noneMatch(source -> source.assets().contains(asset)))
        .toList();
  }

  /** Returns as soon as every asset's price is settled, and at the latest after the timeout. */
  public Poll poll(List<String> assets, Duration timeout) {
    List<CompletableFuture<Answer>> answers =
        sources.stream()
            .map(
                s ->
                    CompletableFuture.supplyAsync(
                        () -> ask(s, timeout), Thread::startVirtualThread))
            .toList();
    Map<String, Price> prices = new HashMap<>();
    List<String> missing = new ArrayList<>(assets);
    List<String> failures = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      if (missing.stream().anyMatch(sources.get(i).assets()::contains)) {
        Answer answer = answers.get(i).join();
        answer.prices().forEach(prices::putIfAbsent);
        missing.removeAll(prices.keySet());
        failures.addAll(answer.failures());
      }
    }
    return new Poll(prices, missing, failures);
  }

  private static Answer ask(PriceSource source, Duration timeout) {
    try {
      return new Answer(source.fetch(timeout), List.of());
    } catch (IOException e) {
      return new Answer(Map.of(), List.of(source.name() + " failed: " + e.getMessage()));
    }
  }
}
