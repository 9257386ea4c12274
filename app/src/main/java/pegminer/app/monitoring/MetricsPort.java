package pegminer.app.monitoring;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.app.process.Problem;
import pegminer.app.process.Runner;
import pegminer.app.process.Service;
import pegminer.app.settings.Settings;
import pegminer.console.http.AccessControl;
import pegminer.console.http.Reply;
import pegminer.console.input.Secret;
import pegminer.text.SafeText;

/**
 * A port that serves {@code /metrics}, {@code /healthz} and the services' own routes. It answers
 * 503 until they are prepared.
 */
public abstract class MetricsPort implements Service {
  private static final String HEALTHY = "0 while the work has stalled, as /healthz says";

  protected final Runner run;
  private final Set<Problem.Kind> stalls;
  private Optional<WebServer> server = Optional.empty();

  /**
   * It must be the last of the services that have figures. A problem among {@code stalls} fails the
   * health check.
   */
  protected MetricsPort(Runner run, Set<Problem.Kind> stalls) {
    this.run = run;
    this.stalls = stalls;
  }

  /** Empty if the port is off. */
  protected abstract Optional<WebServer> bind();

  /** Adds the routes and metrics that this kind of port has. */
  protected abstract void addOwn(WebServer web, Metrics metrics);

  @Override
  public void claim() {
    server = bind().map(run::own);
    server.ifPresent(
        web -> {
          web.answerAllWith(this::whileStarting);
          web.start();
        });
  }

  @Override
  public final void prepare() {
    server.ifPresent(this::serve);
  }

  protected final Optional<String> url() {
    return server.map(WebServer::url);
  }

  protected final Optional<Problem> stall() {
    return run.problems().stream()
        .filter(problem -> stalls.contains(problem.kind()) && !run.pause().isPaused())
        .findFirst();
  }

  protected final Stream<Monitored> monitored() {
    return run.services().stream().filter(Monitored.class::isInstance).map(Monitored.class::cast);
  }

  protected final AccessControl accessControl(InetSocketAddress address) {
    Settings.HttpSection http = run.settings().http;
    return new AccessControl(
        Stream.concat(http.hosts.stream(), Stream.of(address.getHostString())).toList(),
        http.token.map(Secret::revealAscii));
  }

  private void serve(WebServer web) {
    Metrics metrics = run.own(new Metrics());
    metrics.gauge("pegminer.healthy", HEALTHY, () -> stall().isEmpty() ? 1 : 0);
    metrics
        .by("kind", List.of(Problem.Kind.values()))
        .gauge(
            "pegminer.problems",
            "1 for each kind of problem that there is now",
            kind -> run.problems().stream().anyMatch(problem -> problem.kind() == kind) ? 1 : 0);
    monitored()
        .forEach(
            service -> {
              service.addMetrics(metrics);
              service.addRoutes(web);
            });
    addOwn(web, metrics);
    web.get("/metrics", () -> prometheus(metrics.scrape()));
    web.get(
        "/healthz",
        () ->
            stall()
                .map(why -> Reply.text(503, "stalled: " + SafeText.of(why.toString())))
                .orElse(Reply.text(200, "ok")));
    web.answerByRoutes();
  }

  private Reply whileStarting(String path) {
    return path.equals("/metrics")
        ? prometheus(
            "# HELP pegminer_healthy "
                + HEALTHY
                + "\n# TYPE pegminer_healthy gauge\npegminer_healthy 0.0\n")
        : Reply.text(503, "starting: waiting for " + SafeText.of(run.awaited()));
  }

  private static Reply prometheus(String text) {
    return new Reply(200, "text/plain; version=0.0.4; charset=utf-8", ByteString.encodeUtf8(text));
  }
}
