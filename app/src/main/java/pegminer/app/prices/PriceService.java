package pegminer.app.prices;

import java.util.List;
import java.util.Optional;
import pegminer.app.monitoring.Metrics;
import pegminer.app.monitoring.Monitored;
import pegminer.app.network.DevnetAccess;
import pegminer.app.process.LiveSettings;
import pegminer.app.process.Runner;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.app.text.JsonLines;
import pegminer.console.input.UsageException;
import pegminer.grader.OprVersion;
import pegminer.miner.opr.PricePoll;
import pegminer.polling.Feed;
import pegminer.text.SafeText;
import tools.jackson.databind.node.ObjectNode;

/** The price sources of a miner or a staker, which follow edits to the settings. */
public final class PriceService implements Monitored {
  private final Runner run;
  private final Optional<DevnetAccess> devnet;
  private final LiveSettings.Derived<ConfiguredOracle> sources;

  private record SourceRow(String name, long latencyMs, Optional<String> trouble) {}

  public PriceService(Runner run, Optional<DevnetAccess> devnet) {
    this.run = run;
    this.devnet = devnet;
    this.sources = run.liveSettings().derive(this::coveringEveryAsset);
  }

  @Override
  public void prepare() {
    devnet.ifPresent(_ -> sources.deriveAgain(run.settings()));
  }

  @Override
  public void describe(Summary summary) {
    summary.line("prices", sources.get().description());
  }

  /** On the sources in force. {@code suffix} follows the network's name in that of its history. */
  public PricePoll newPoll(String suffix) {
    return new PricePoll(sources.get().open(run.settings().network.name + suffix), run.clock());
  }

  @Override
  public void addMetrics(Metrics metrics) {
    metrics
        .by("source", () -> sources.get().feeds(), feed -> feed.source().name())
        .gauge(
            "pegminer.price.source.up",
            "1 unless the source's last poll failed",
            feed -> feed.state().failure().isEmpty() ? 1 : 0)
        .gauge(
            "pegminer.price.source.latency.seconds",
            "How long the source's last poll took",
            feed -> (double) feed.traffic().last().toNanos() / 1e9)
        .counter(
            "pegminer.price.source.requests", "Polls of the source", feed -> feed.traffic().polls())
        .counter(
            "pegminer.price.source.errors",
            "Polls that gave no price",
            feed -> feed.traffic().failures());
  }

  @Override
  public void addStatus(ObjectNode status) {
    status.set(
        "sources", JsonLines.of(sources.get().feeds().stream().map(PriceService::row).toList()));
  }

  private static SourceRow row(Feed feed) {
    Optional<String> trouble =
        feed.state().wasPolled() ? feed.state().failure() : Optional.of("it has not answered yet");
    return new SourceRow(
        feed.source().name(), feed.traffic().last().toMillis(), trouble.map(SafeText::of));
  }

  private ConfiguredOracle coveringEveryAsset(Settings settings) {
    ConfiguredOracle prices =
        ConfiguredOracle.of(
            settings, devnet.map(access -> access.urls().getFirst()), run.host().wallClock());
    List<String> uncovered = prices.open(settings.network.name).uncovered(OprVersion.V5.assets());
    if (!uncovered.isEmpty()) {
      throw new UsageException(
          "no source in prices.order quotes %s; give each a price in US dollars, as in prices.fixed.%s = 0.002"
              .formatted(String.join(" ", uncovered), uncovered.getFirst()));
    }
    return prices;
  }
}
