package pegminer.app.monitoring;

import pegminer.app.process.Service;
import tools.jackson.databind.node.ObjectNode;

/** A service with figures for the metrics and the dashboard. It is asked once all are prepared. */
public interface Monitored extends Service {
  default void addMetrics(Metrics metrics) {}

  /** Adds its keys to the dashboard's status, at every request. Each key fills a panel. */
  default void addStatus(ObjectNode status) {}

  default void addRoutes(WebServer server) {}
}
