package pegminer.polling;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pegminer.polling.provider.Provider.Cadence;

/** An oracle on stub sources, which are named a, b, c in their order. */
abstract class OracleScenario {
  final List<StubSource> stubs = new ArrayList<>();
  final Map<String, List<String>> orderFor = new HashMap<>();
  final Map<String, Price> fixed = new HashMap<>();
  final Map<String, String> upstreams = new HashMap<>();
  volatile Instant now = Mock.NOW;
  double tolerance = 0.005;
  Optional<Path> historyFile = Optional.empty();
  PriceOracle oracle;
  private int height;

  /**
   * One price for each source and all assets, or "down". One that ends in d is a daily source's.
   */
  void quote(String prices) {
    String[] each = prices.split(" ", -1);
    for (int i = 0; i < each.length; i++) {
      if (i == stubs.size()) {
        stubs.add(new StubSource(Character.toString('a' + i), List.of("EUR", "XAU", "XBT")));
        stubs.getLast().cadence = each[i].endsWith("d") ? Cadence.DAILY : Cadence.LIVE;
      }
      StubSource stub = stubs.get(i);
      stub.dollars.clear();
      if (!each[i].equals("down")) {
        double dollars = Double.parseDouble(each[i].replaceFirst("d$", ""));
        stub.assets().forEach(asset -> stub.dollars.put(asset, dollars));
      }
    }
  }

  Selection poll(String... assets) {
    return poll(List.of(assets), ChainEvidence.NONE);
  }

  /** Ten minutes on. {@code step} is the quotes, then perhaps @ and the last winners' price. */
  Selection nextBlock(String asset, String step) {
    String[] parts = step.strip().split(" @", -1);
    quote(parts[0]);
    now = now.plus(Duration.ofMinutes(10));
    return poll(
        List.of(asset),
        new ChainEvidence(
            ++height, parts.length == 1 ? Map.of() : Map.of(asset, Double.valueOf(parts[1]))));
  }

  static String published(Selection selection) {
    return selection.choices().getFirst().chosen().map(c -> c.price().toString()).orElse("none");
  }

  private Selection poll(List<String> assets, ChainEvidence chain) {
    if (oracle == null) {
      oracle =
          new PriceOracle(
              stubs.stream().map(stub -> new Feed(stub, Optional.empty(), () -> now)).toList(),
              new Preferences(
                  stubs.stream().map(StubSource::name).toList(),
                  orderFor,
                  fixed,
                  upstreams,
                  Duration.ofHours(1),
                  Duration.ofMinutes(30),
                  tolerance,
                  Duration.ofSeconds(10)),
              historyFile,
              () -> now);
    }
    oracle.refresh(assets).join();
    return oracle.select(assets, chain);
  }
}
