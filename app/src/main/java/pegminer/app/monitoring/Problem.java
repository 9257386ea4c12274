package pegminer.app.monitoring;

import pegminer.text.SafeText;
import tools.jackson.databind.node.ObjectNode;

/** Something that keeps the miner from doing its best, for the top of the dashboard. */
public record Problem(String what, String cure) {
  public void addTo(ObjectNode status) {
    status
        .withArrayProperty("problems")
        .addObject()
        .put("what", SafeText.of(what))
        .put("cure", SafeText.of(cure));
  }
}
