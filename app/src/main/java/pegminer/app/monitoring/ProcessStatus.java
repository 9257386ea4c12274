package pegminer.app.monitoring;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.function.Consumer;
import pegminer.miner.search.PauseSwitch;
import pegminer.text.Figures;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The part of the dashboard that every kind of miner has. */
public record ProcessStatus(
    String version, Instant started, RecentEvents events, PauseSwitch pause, InstantSource clock)
    implements Consumer<ObjectNode> {
  @Override
  public void accept(ObjectNode status) {
    status
        .withObjectProperty("about")
        .put("version", version)
        .put("uptime", Figures.age(Duration.between(started, clock.instant())));
    ArrayNode lines = status.putArray("events");
    events
        .all()
        .forEach(
            event ->
                lines
                    .addObject()
                    .put("at", event.at().toEpochMilli())
                    .put("trouble", event.trouble())
                    .put("text", event.text()));
    status.put("paused", pause.isPaused());
    if (pause.isPaused()) {
      new Problem(
              "mining is paused", "press r in its terminal or, if miner.paused is set, remove that")
          .addTo(status);
    }
  }
}
