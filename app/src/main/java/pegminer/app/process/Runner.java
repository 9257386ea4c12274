package pegminer.app.process;

import java.io.IOException;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.settings.Settings;
import pegminer.app.text.JsonLines;
import pegminer.miner.search.PauseSwitch;

/** Starts, describes and stops the services of a long-running command. */
public final class Runner {
  private static final Logger log = LoggerFactory.getLogger(Runner.class);

  private final CompletableFuture<Boolean> end = new CompletableFuture<>();
  private final Threads threads = new Threads(end);
  private final Closer resources = new Closer();
  private final PauseSwitch pause = new PauseSwitch();
  private final Host host;
  private final LiveSettings settings;
  private final boolean json;
  private volatile List<Service> services = List.of();
  private volatile Supplier<String> awaited = () -> "its files";

  /** {@code json} is whether standard output holds only JSON. */
  public Runner(Host host, Settings settings, boolean json) {
    this.host = host;
    this.settings = new LiveSettings(settings);
    this.json = json;
  }

  /** Returns after a signal or {@link #finish}, or fails as a thread has. It closes all. */
  public void run(List<Service> all) throws IOException, InterruptedException {
    services = List.copyOf(all);
    try (resources) {
      try (threads;
          Closer started = new Closer()) {
        settings.deriveAtStart();
        for (Service service : services) {
          service.claim();
        }
        for (Service service : services) {
          awaited = service::awaits;
          service.prepare();
        }
        CompletableFuture<?> signal = host.stopSignal().get();
        Summary summary = summary();
        services.forEach(service -> service.describe(summary));
        for (Service service : services) {
          started.register(service::stop);
          service.start();
        }
        CompletableFuture.anyOf(end, signal).join();
      }
      results().ifPresent(results -> log.info("stopped: {}", results));
    }
  }

  /** The work that was asked for is done. */
  public void finish() {
    end.complete(true);
  }

  public void fail(Exception cause) {
    end.completeExceptionally(cause);
  }

  /** It is closed once the threads have ended. */
  public <T extends AutoCloseable> T own(T resource) {
    return resources.register(resource);
  }

  public Host host() {
    return host;
  }

  /** The elapsed clock. */
  public InstantSource clock() {
    return host.elapsedClock();
  }

  /** Those in force. */
  public Settings settings() {
    return settings.inForce();
  }

  public LiveSettings liveSettings() {
    return settings;
  }

  public Threads threads() {
    return threads;
  }

  public PauseSwitch pause() {
    return pause;
  }

  public List<Service> services() {
    return services;
  }

  /** What the start is held up by. */
  public String awaited() {
    return awaited.get();
  }

  /** The one list of what is wrong now. A pause is no stall. */
  public List<Problem> problems() {
    return Stream.concat(threads.problems(), services.stream().flatMap(Service::problems))
        .filter(problem -> problem.kind() != Problem.Kind.STALLED || !pause.isPaused())
        .sorted(Comparator.comparing(Problem::kind))
        .toList();
  }

  /** With a word on each setting that it names and that an edit to the file would not change. */
  public String advice(Object text) {
    return settings().layers.withOverrides(text.toString());
  }

  public Optional<String> progress() {
    return joined(Service::progress);
  }

  public Optional<String> results() {
    return joined(Service::results);
  }

  /** Out of the way of JSON, whether that is the output or the log. */
  public Summary summary() {
    return settings().jsonLog
        ? new Summary(LoggerFactory.getLogger(Summary.class)::info)
        : new Summary(json ? host.err() : host.out());
  }

  /** Prints a result, and logs it too unless the log's line would look the same. */
  public void print(String sentence, Object asJson) {
    host.out()
        .println(
            json ? JsonLines.of(asJson) : LogSetup.stamp(host.wallClock().instant()) + sentence);
    if (json || settings().jsonLog) {
      log.info("{}", sentence);
    }
  }

  private Optional<String> joined(Function<Service, Optional<String>> part) {
    return services.stream()
        .flatMap(service -> part.apply(service).stream())
        .reduce((a, b) -> a + "; " + b);
  }
}
