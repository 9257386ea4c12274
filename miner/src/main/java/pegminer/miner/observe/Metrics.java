package pegminer.miner.observe;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import pegminer.miner.nodes.NodeListener;
import pegminer.miner.nodes.Reading;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.RoundListener;
import pegminer.miner.round.Submission;
import pegminer.miner.search.SearchEngine;

/** The miner's Prometheus metrics. A gauge is NaN until the node has been heard. */
public final class Metrics implements RoundListener, NodeListener {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Counter submitted =
      counter("pegminer.records.submitted", "Records whose commit was sent");
  private final Counter won = counter("pegminer.records.won", "Records that were paid a reward");
  private final Map<String, Double> accuracy = new ConcurrentHashMap<>();
  private volatile double height = Double.NaN;
  private volatile double credits = Double.NaN;

  public Metrics(SearchEngine engine) {
    FunctionCounter.builder("pegminer.hashes", engine, e -> (double) e.hashes())
        .description("Nonces hashed")
        .register(registry);
    Gauge.builder("pegminer.block.height", () -> height)
        .description("The block being built")
        .register(registry);
    Gauge.builder("pegminer.entry.credits", () -> credits)
        .description("Entry credits that the paying key holds")
        .register(registry);
  }

  /** In Prometheus's text format. */
  public String scrape() {
    return registry.scrape();
  }

  @Override
  public void onReading(Reading reading) {
    height = reading.clock().height();
  }

  @Override
  public void onCredits(long balance) {
    credits = (double) balance;
  }

  @Override
  public void onCommitted(Submission submission) {
    submitted.increment();
  }

  @Override
  public void onGraded(BlockResult result) {
    won.increment(result.winningPlaces().size());
    result.priceReview().accuracy().forEach(this::setAccuracy);
  }

  /** The labels are the names of the sources in the settings, so they are few. */
  private void setAccuracy(String source, double share) {
    if (accuracy.put(source, share) == null) {
      Gauge.builder("pegminer.price.source.accuracy.ratio", () -> accuracy.get(source))
          .description("Share of the source's quotes within 1% of the last graded consensus")
          .tag("source", source)
          .register(registry);
    }
  }

  private Counter counter(String name, String description) {
    return Counter.builder(name).description(description).register(registry);
  }
}
