package pegminer.app.pool;

import java.util.stream.Stream;
import pegminer.app.monitoring.MonitoringServer;
import pegminer.miner.pool.PoolStats;
import pegminer.miner.pool.PoolStats.ShareOutcome;
import tools.jackson.databind.node.ObjectNode;

/** A pool miner's part of the metrics and the dashboard. */
public final class PoolDisplays {
  private PoolDisplays() {}

  public static void show(PoolStats stats, MonitoringServer.Displays displays) {
    for (ShareOutcome outcome : ShareOutcome.values()) {
      displays
          .metrics()
          .counter(
              "pegminer.pool.shares",
              "Shares, by what became of them",
              () -> (double) stats.count(outcome),
              "outcome",
              outcome.toString());
    }
    displays
        .dashboard()
        .add(
            status -> {
              status.put("phase", stats.job().isPresent() ? "hashing" : "waiting");
              ObjectNode pool =
                  status
                      .putObject("pool")
                      .put("address", stats.pool().orElse(null))
                      .put("job", stats.job().orElse(null));
              Stream.of(ShareOutcome.values())
                  .forEach(outcome -> pool.put(outcome.toString(), stats.count(outcome)));
            });
  }
}
