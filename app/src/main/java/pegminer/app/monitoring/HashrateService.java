package pegminer.app.monitoring;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.Supplier;
import pegminer.app.process.Runner;
import pegminer.miner.search.HashCounter;
import pegminer.text.Figures;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Measures the hashrate, for the metrics, the dashboard and the status line. */
public final class HashrateService implements Monitored {
  private static final Duration CHART_STEP = Duration.ofSeconds(3);
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Map<String, Duration> WINDOWS =
      Map.of("10s", HashrateMeter.SHORTEST, "60s", MINUTE, "15m", HashrateMeter.LONGEST);

  private final Runner run;
  private final Supplier<? extends HashCounter> counter;
  private HashrateMeter meter;

  /** The counter is asked for once the services before this one are prepared. */
  public HashrateService(Runner run, Supplier<? extends HashCounter> counter) {
    this.run = run;
    this.counter = counter;
  }

  @Override
  public void prepare() {
    meter = new HashrateMeter(counter.get(), run.clock());
  }

  @Override
  public void start() {
    run.threads().every("hashrate", Duration.ofSeconds(1), meter::sample);
  }

  /** Over the last minute. */
  public double rate() {
    return meter.rate(MINUTE);
  }

  @Override
  public void addMetrics(Metrics metrics) {
    metrics.counter("pegminer.hashes", "Nonces hashed", () -> counter.get().hashes());
    metrics
        .by("window", WINDOWS::entrySet, Map.Entry::getKey)
        .gauge(
            "pegminer.hashrate",
            "Hashes a second over the window",
            window -> meter.rate(window.getValue()));
    metrics
        .by("thread", () -> meter.ratesByThread(MINUTE).entrySet(), Map.Entry::getKey)
        .gauge(
            "pegminer.thread.hashrate",
            "One thread's hashes a second over the last minute",
            Map.Entry::getValue);
  }

  @Override
  public void addStatus(ObjectNode status) {
    ObjectNode hashrate = status.putObject("hashrate");
    WINDOWS.forEach((name, window) -> hashrate.put(name, meter.rate(window)));
    Instant now = run.host().wallClock().instant();
    ArrayNode times = hashrate.putArray("times");
    ArrayNode rates = hashrate.putArray("rates");
    for (HashrateMeter.Point point : meter.history(CHART_STEP)) {
      times.add(now.minus(point.ago()).getEpochSecond());
      rates.add(Math.round(point.rate()));
    }
  }

  String lastMinute() {
    return Figures.hashrate(rate());
  }

  String overEachWindow() {
    return "%s over 10 s, %s over 60 s, %s over 15 min"
        .formatted(
            Figures.hashrate(meter.rate(HashrateMeter.SHORTEST)),
            lastMinute(),
            Figures.hashrate(meter.rate(HashrateMeter.LONGEST)));
  }
}
