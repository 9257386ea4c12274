package pegminer.app.monitoring;

import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Consumer;
import tools.jackson.databind.node.ObjectNode;

/** The dashboard's hashrate, and its chart. */
public record HashrateStatus(HashrateMeter meter, InstantSource wallClock)
    implements Consumer<ObjectNode> {
  private static final Duration CHART_STEP = Duration.ofSeconds(3);

  @Override
  public void accept(ObjectNode status) {
    ObjectNode hashrate =
        status
            .putObject("hashrate")
            .put("10s", meter.rate(HashrateMeter.SHORTEST))
            .put("60s", meter.rate(Duration.ofMinutes(1)))
            .put("15m", meter.rate(HashrateMeter.LONGEST));
    List<HashrateMeter.Point> history = meter.history(CHART_STEP);
    hashrate.putPOJO(
        "times",
        history.stream()
            .map(point -> wallClock.instant().minus(point.ago()).getEpochSecond())
            .toList());
    hashrate.putPOJO("rates", history.stream().map(point -> Math.round(point.rate())).toList());
  }
}
