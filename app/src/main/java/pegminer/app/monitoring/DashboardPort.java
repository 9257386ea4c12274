package pegminer.app.monitoring;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import pegminer.app.process.Problem;
import pegminer.app.process.Runner;
import pegminer.app.process.Summary;
import pegminer.app.text.JsonLines;
import pegminer.app.text.Version;
import pegminer.console.http.GuardedServer;
import pegminer.console.input.UsageException;
import pegminer.text.Figures;
import pegminer.text.SafeText;
import tools.jackson.databind.node.ObjectNode;

/** The port of {@code http.listen}: the dashboard, beside the metrics. */
public final class DashboardPort extends MetricsPort {
  private final String title;
  private final Instant started;
  private String whyOff = "off";

  private record ProblemRow(String what, String cure) {}

  public DashboardPort(Runner run, String title, Problem.Kind... stalls) {
    super(run, Set.of(stalls));
    this.title = title;
    this.started = run.clock().instant();
  }

  @Override
  public void describe(Summary summary) {
    url().ifPresent(url -> summary.line("page", url + "/"));
    summary.line("metrics", url().map(url -> url + "/metrics").orElse(whyOff));
  }

  @Override
  protected Optional<WebServer> bind() {
    return run.settings().http.listen.flatMap(this::bindTo);
  }

  @Override
  protected void addOwn(WebServer web, Metrics metrics) {
    metrics.gauge(
        "pegminer.paused",
        "1 while the operator has paused the mining",
        () -> run.pause().isPaused() ? 1 : 0);
    RecentEvents events = run.own(new RecentEvents());
    new Dashboard(() -> status(events)).serveOn(web);
  }

  private ObjectNode status(RecentEvents events) {
    ObjectNode status = JsonLines.object().put("title", title);
    status
        .putObject("about")
        .put("version", Version.NUMBER)
        .put("uptime", Figures.age(Duration.between(started, run.clock().instant())));
    status.set("events", JsonLines.of(events.all()));
    status.set("problems", JsonLines.of(run.problems().stream().map(this::row).toList()));
    monitored().forEach(service -> service.addStatus(status));
    if (run.pause().isPaused() || stall().isPresent()) {
      status.put("phase", run.pause().isPaused() ? "paused" : "stalled");
    }
    return status;
  }

  private ProblemRow row(Problem problem) {
    String rest = run.advice(problem).substring(problem.cause().length());
    return new ProblemRow(SafeText.of(problem.cause()), SafeText.of(rest.replaceFirst("^; ", "")));
  }

  private Optional<WebServer> bindTo(InetSocketAddress address) {
    try {
      return Optional.of(new WebServer(address, accessControl(address)));
    } catch (IOException e) {
      String problem =
          GuardedServer.whyNotListening(address, e)
              + "; set http.listen to a free address, or to \"\"";
      // A second miner on one machine should not fail over a port that nobody asked for.
      if (run.settings().http.isChosen()) {
        throw new UsageException(problem);
      }
      whyOff = "off: " + problem;
      return Optional.empty();
    }
  }
}
