package pegminer.app.wiring;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.app.observe.HashrateMeter;
import pegminer.app.observe.Metrics;
import pegminer.app.settings.Secret;
import pegminer.app.settings.Settings;
import pegminer.app.settings.UsageException;
import pegminer.app.text.SafeText;
import pegminer.app.web.AccessControl;
import pegminer.app.web.Dashboard;
import pegminer.app.web.Reply;
import pegminer.app.web.WebServer;
import pegminer.miner.search.HashCounter;

/** The HTTP port of a long-running command: its metrics, its health check and its dashboard. */
public final class MonitoringServer {
  private final Closer closer;
  private final Optional<WebServer> server;
  private String whyOff = "off";

  /** What a command adds its own figures to. */
  public record Displays(Metrics metrics, Dashboard dashboard) {}

  /** Takes the port now, so that a refusal does not come after a table build. */
  public MonitoringServer(Settings.Http http, Closer closer) {
    this.closer = closer;
    this.server = http.listen().flatMap(address -> bind(address, http));
  }

  /** {@code stall} says why the work has stopped, if it has. */
  public Displays watch(
      String title, HashCounter counter, Supplier<Optional<String>> stall, InstantSource clock) {
    HashrateMeter meter = new HashrateMeter(counter, clock);
    ScheduledExecutorService sampler =
        Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("hashrate").daemon().factory());
    Future<?> sampling = sampler.scheduleWithFixedDelay(meter::sample, 1, 1, TimeUnit.SECONDS);
    closer.register(sampler);
    closer.register(() -> sampling.cancel(false));

    Metrics metrics = closer.register(new Metrics(counter, meter));
    metrics.gauge(
        "pegminer.healthy",
        "0 while mining has stalled, as /healthz says",
        () -> stall.get().isEmpty() ? 1 : 0);
    Dashboard dashboard = new Dashboard(title, meter);
    dashboard.add(status -> stall.get().ifPresent(why -> status.put("stall", SafeText.of(why))));
    server.ifPresent(
        web -> {
          dashboard.serveOn(web);
          web.get(
              "/metrics",
              () ->
                  new Reply(
                      200,
                      "text/plain; version=0.0.4; charset=utf-8",
                      ByteString.encodeUtf8(metrics.scrape())));
          web.get(
              "/healthz",
              () ->
                  stall
                      .get()
                      .map(why -> Reply.text(503, "stalled: " + SafeText.of(why)))
                      .orElse(Reply.text(200, "ok")));
        });
    return new Displays(metrics, dashboard);
  }

  public void post(String path, WebServer.Handler handler) {
    server.ifPresent(web -> web.post(path, handler));
  }

  /** Begins to answer, and says where. */
  public void open(Summary summary) {
    server.ifPresent(WebServer::start);
    server.ifPresent(web -> summary.line("page", web.url() + "/"));
    summary.line("metrics", server.map(web -> web.url() + "/metrics").orElse(whyOff));
  }

  private Optional<WebServer> bind(InetSocketAddress address, Settings.Http http) {
    List<String> hosts =
        Stream.concat(http.hosts().stream(), Stream.of(address.getHostString())).toList();
    try {
      return Optional.of(
          closer.register(
              new WebServer(
                  address, new AccessControl(hosts, http.token().map(Secret::revealAscii)))));
    } catch (IOException e) {
      String problem =
          "cannot listen on "
              + address.getHostString()
              + ":"
              + address.getPort()
              + " ("
              + e.getMessage()
              + "); set http.listen to a free address, or to \"\"";
      // A second miner on one machine should not fail over a port that nobody asked for.
      if (http.chosen()) {
        throw new UsageException(problem);
      }
      whyOff = "off: " + problem;
      return Optional.empty();
    }
  }
}
