package pegminer.app.monitoring;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The Prometheus registry, with what every long-running command has: the JVM's figures. */
public final class Metrics implements AutoCloseable {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final JvmGcMetrics collections = new JvmGcMetrics();
  private final List<Runnable> beforeScrape = new CopyOnWriteArrayList<>();

  /** The registry holds its counters' sources weakly. */
  private final List<DoubleSupplier> counted = new CopyOnWriteArrayList<>();

  /** One series of a family: its label's value, and its own. */
  public record Series(String label, double value) {}

  public Metrics() {
    List.<MeterBinder>of(
            new JvmMemoryMetrics(),
            collections,
            new JvmThreadMetrics(),
            new FileDescriptorMetrics(),
            new UptimeMetrics())
        .forEach(binder -> binder.bindTo(registry));
  }

  /** In Prometheus's text format. */
  public synchronized String scrape() {
    beforeScrape.forEach(Runnable::run);
    return registry.scrape();
  }

  public void gauge(String name, String help, DoubleSupplier value, String... labels) {
    Gauge.builder(name, value::getAsDouble).description(help).tags(labels).register(registry);
  }

  public void gaugeIfKnown(String name, String help, Supplier<Optional<? extends Number>> value) {
    gauge(name, help, () -> value.get().map(Number::doubleValue).orElse(Double.NaN));
  }

  /** {@code labels} are pairs of a name and a value. */
  public void counter(String name, String help, DoubleSupplier value, String... labels) {
    FunctionCounter.builder(name, value, DoubleSupplier::getAsDouble)
        .description(help)
        .tags(labels)
        .register(registry);
    counted.add(value);
  }

  /** A family of counters. A member that has gone stays, at 0. */
  public void counters(String name, String help, String label, Supplier<List<Series>> family) {
    Set<String> known = new HashSet<>();
    beforeScrape.add(
        () ->
            family.get().stream()
                .map(Series::label)
                .filter(known::add)
                .forEach(
                    member ->
                        counter(
                            name,
                            help,
                            () ->
                                family.get().stream()
                                    .filter(series -> series.label().equals(member))
                                    .mapToDouble(Series::value)
                                    .sum(),
                            label,
                            member)));
  }

  /** A family whose members come and go. The caller keeps them few. */
  public void gauges(String name, String help, String label, Supplier<List<Series>> family) {
    gauges(
        name,
        help,
        () ->
            family.get().stream()
                .collect(
                    Collectors.toMap(
                        s -> Tags.of(label, s.label()), Series::value, (first, _) -> first)));
  }

  /** The same with several labels. */
  public void gauges(String name, String help, Supplier<Map<Tags, Double>> family) {
    MultiGauge gauge = MultiGauge.builder(name).description(help).register(registry);
    beforeScrape.add(
        () ->
            gauge.register(
                family.get().entrySet().stream()
                    .<MultiGauge.Row<?>>map(s -> MultiGauge.Row.of(s.getKey(), s.getValue()))
                    .toList(),
                true));
  }

  @Override
  public void close() {
    collections.close();
    registry.close();
  }
}
