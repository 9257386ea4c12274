package pegminer.app.monitoring;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.app.process.Closer;
import pegminer.app.process.Repeating;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.app.text.Version;
import pegminer.console.http.AccessControl;
import pegminer.console.http.GuardedServer;
import pegminer.console.http.Reply;
import pegminer.console.input.Secret;
import pegminer.console.input.UsageException;
import pegminer.miner.search.HashCounter;
import pegminer.miner.search.PauseSwitch;
import pegminer.text.SafeText;

/** The HTTP port of a long-running command: its metrics, its health check and its dashboard. */
public final class MonitoringServer {
  private static final String HEALTHY = "0 while mining has stalled, as /healthz says";

  private final Closer closer;
  private final Optional<WebServer> server;
  private String whyOff = "off";

  private volatile String awaited = "the table";

  /** What a command adds its own figures to. */
  public record Displays(Metrics metrics, Dashboard dashboard, HashrateMeter meter) {}

  /** The same for a command that does not hash. */
  public record Pages(Metrics metrics, Dashboard dashboard) {}

  /**
   * Takes the port now, so that a refusal does not come after a table build. It is unhealthy until
   * {@link #describeIn}.
   */
  public MonitoringServer(Settings.HttpSection http, Closer closer) {
    this.closer = closer;
    this.server = http.listen.flatMap(address -> bind(address, http));
    server.ifPresent(
        web -> {
          web.answerAllWith(this::whileStarting);
          web.start();
        });
  }

  /** Samples the counter until the {@code closer} is closed. */
  public static HashrateMeter meter(HashCounter counter, InstantSource clock, Closer closer) {
    HashrateMeter meter = new HashrateMeter(counter, clock);
    closer.register(new Repeating("hashrate", Duration.ofSeconds(1), meter::sample));
    return meter;
  }

  /** What the start is held up by. */
  public void waitFor(String what) {
    awaited = what;
  }

  /** {@code trouble} says why the work has stopped, if it has. A pause is none. */
  public Displays watch(
      String title,
      HashCounter counter,
      Supplier<Optional<String>> trouble,
      PauseSwitch pause,
      InstantSource clock) {
    Pages pages = watch(title, trouble, pause, clock);
    HashrateMeter meter = meter(counter, clock, closer);
    pages.metrics().addHashing(counter, meter);
    pages.dashboard().add(new HashrateStatus(meter, InstantSource.system()));
    return new Displays(pages.metrics(), pages.dashboard(), meter);
  }

  public Pages watch(
      String title, Supplier<Optional<String>> trouble, PauseSwitch pause, InstantSource clock) {
    Supplier<Optional<String>> stall = () -> trouble.get().filter(_ -> !pause.isPaused());
    Metrics metrics = closer.register(new Metrics());
    metrics.gauge("pegminer.healthy", HEALTHY, () -> stall.get().isEmpty() ? 1 : 0);
    metrics.gauge(
        "pegminer.paused",
        "1 while the operator has paused the mining",
        () -> pause.isPaused() ? 1 : 0);
    Dashboard dashboard = new Dashboard(title);
    dashboard.add(
        new ProcessStatus(
            Version.NUMBER, clock.instant(), closer.register(new RecentEvents()), pause, clock));
    dashboard.add(status -> stall.get().ifPresent(why -> status.put("stall", SafeText.of(why))));
    server.ifPresent(
        web -> {
          dashboard.serveOn(web);
          serveHealth(web, metrics, stall);
        });
    return new Pages(metrics, dashboard);
  }

  /** Adds {@code /metrics} and {@code /healthz}. */
  public static void serveHealth(WebServer web, Metrics metrics, Supplier<Optional<String>> stall) {
    web.get("/metrics", () -> prometheus(metrics.scrape()));
    web.get(
        "/healthz",
        () ->
            stall
                .get()
                .map(why -> Reply.text(503, "stalled: " + SafeText.of(why)))
                .orElse(Reply.text(200, "ok")));
  }

  public void serve(Consumer<WebServer> routes) {
    server.ifPresent(routes);
  }

  public void post(String path, WebServer.Handler handler) {
    server.ifPresent(web -> web.post(path, handler));
  }

  /** Begins to answer by its routes, and says where. */
  public void describeIn(Summary summary) {
    server.ifPresent(WebServer::answerByRoutes);

    server.ifPresent(web -> summary.line("page", web.url() + "/"));
    summary.line("metrics", server.map(web -> web.url() + "/metrics").orElse(whyOff));
  }

  private Reply whileStarting(String path) {
    return path.equals("/metrics")
        ? prometheus(
            "# HELP pegminer_healthy "
                + HEALTHY
                + "\n# TYPE pegminer_healthy gauge\npegminer_healthy 0.0\n")
        : Reply.text(503, "starting: waiting for " + SafeText.of(awaited));
  }

  private static Reply prometheus(String text) {
    return new Reply(200, "text/plain; version=0.0.4; charset=utf-8", ByteString.encodeUtf8(text));
  }

  public static AccessControl accessControl(InetSocketAddress address, Settings.HttpSection http) {
    return new AccessControl(
        Stream.concat(http.hosts.stream(), Stream.of(address.getHostString())).toList(),
        http.token.map(Secret::revealAscii));
  }

  private Optional<WebServer> bind(InetSocketAddress address, Settings.HttpSection http) {

    try {
      return Optional.of(closer.register(new WebServer(address, accessControl(address, http))));
    } catch (IOException e) {
      String problem =
          GuardedServer.whyNotListening(address, e)
              + "; set http.listen to a free address, or to \"\"";
      // A second miner on one machine should not fail over a port that nobody asked for.
      if (http.isChosen()) {
        throw new UsageException(problem);
      }
      whyOff = "off: " + problem;
      return Optional.empty();
    }
  }
}
