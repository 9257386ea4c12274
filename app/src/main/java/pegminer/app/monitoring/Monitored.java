package pegminer.app.monitoring;

import pegminer.app.process.Service;
import tools.jackson.databind.node.ObjectNode;

/**
 * A service that has figures of its own for the metrics and the dashboard. Each is asked once all
 * are prepared.
 */
public interface Monitored extends Service {
  default void addMetrics(Metrics metrics) {}

  /**
   * Adds its keys to the dashboard's status, at every request. The page shows a panel for each that
   * it knows.
   */
  default void addStatus(ObjectNode status) {}

  default void addRoutes(WebServer server) {}
}
