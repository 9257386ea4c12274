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
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** The Prometheus registry, with what every long-running command has: the JVM's figures. */
public final class Metrics implements AutoCloseable {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final JvmGcMetrics collections = new JvmGcMetrics();
  private final List<Runnable> beforeScrape = new CopyOnWriteArrayList<>();

  /** The registry holds its counters' sources weakly. */
  private final List<Supplier<Number>> counted = new CopyOnWriteArrayList<>();

  /** Metrics with a series for each member. Members may come and go; the caller keeps them few. */
  public final class Family<T> {
    private final String label;
    private final Supplier<? extends Collection<T>> members;
    private final Function<T, Object> name;

    private Family(
        String label, Supplier<? extends Collection<T>> members, Function<T, Object> name) {
      this.label = label;
      this.members = members;
      this.name = name;
    }

    public Family<T> gauge(String metric, String help, ToDoubleFunction<T> value) {
      gauges(metric, help, () -> series(value));
      return this;
    }

    /** A member that has gone stays, at 0. */
    public Family<T> counter(String metric, String help, ToDoubleFunction<T> value) {
      Set<Tags> known = new HashSet<>();
      Consumer<Tags> add =
          tags -> register(metric, help, tags, () -> series(value).getOrDefault(tags, 0.0));
      beforeScrape.add(() -> series(value).keySet().stream().filter(known::add).forEach(add));
      return this;
    }

    private Map<Tags, Double> series(ToDoubleFunction<T> value) {
      Map<Tags, Double> series = new HashMap<>();
      for (T member : members.get()) {
        series.putIfAbsent(
            Tags.of(label, name.apply(member).toString()), value.applyAsDouble(member));
      }
      return series;
    }
  }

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

  public void gauge(String name, String help, Supplier<Number> value) {
    Gauge.builder(name, value).description(help).register(registry);
  }

  public void gaugeIfKnown(String name, String help, Supplier<Optional<? extends Number>> value) {
    gauge(name, help, () -> value.get().map(Number::doubleValue).orElse(Double.NaN));
  }

  public void counter(String name, String help, Supplier<Number> value) {
    register(name, help, Tags.empty(), value);
  }

  /** Each member's {@code name} is its value of the {@code label}. */
  public <T> Family<T> by(
      String label, Supplier<? extends Collection<T>> members, Function<T, Object> name) {
    return new Family<>(label, members, name);
  }

  public <T> Family<T> by(String label, List<T> members) {
    return by(label, () -> members, member -> member);
  }

  /** For series with several labels. */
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

  private void register(String name, String help, Tags tags, Supplier<Number> value) {
    FunctionCounter.builder(name, value, source -> source.get().doubleValue())
        .description(help)
        .tags(tags)
        .register(registry);
    counted.add(value);
  }
}
