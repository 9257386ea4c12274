package pegminer.app.doctor;

import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import pegminer.app.prices.ConfiguredOracle;
import pegminer.app.settings.Settings;
import pegminer.polling.Selection;

/** Whether every asset has a price, and every source answers. */
record PriceCheck(Settings settings, InstantSource wallClock, Findings findings) {
  void run() throws IOException {
    Selection selection = ConfiguredOracle.pollOnce(settings, wallClock);
    List<String> missing = selection.missing();
    if (missing.isEmpty()) {
      String kind = ConfiguredOracle.needsDevnet(settings) ? ", synthetic" : "";
      findings.ok("prices", "all " + selection.choices().size() + " assets have one" + kind);
    } else {
      String cure =
          "add a source, or set one as in prices.fixed." + missing.getFirst() + " = 0.002";
      findings.fail("prices", "there is none for " + String.join(" ", missing), cure);
    }
    selection.clockFault().ifPresent(fault -> findings.warn("prices", fault, "turn on NTP"));
    for (String fault : selection.faults()) {
      findings.warn("prices", fault, "check its url and key, or take it out of prices.order");
    }
  }
}
