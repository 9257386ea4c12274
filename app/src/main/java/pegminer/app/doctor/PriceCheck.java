package pegminer.app.doctor;

import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Consumer;
import pegminer.app.prices.ConfiguredOracle;
import pegminer.app.settings.Settings;
import pegminer.polling.Selection;

/** Whether every asset has a price, and every source answers. */
record PriceCheck(Settings settings, InstantSource wallClock, Consumer<Finding> findings) {
  void run() throws IOException {
    Selection selection = ConfiguredOracle.pollOnce(settings, wallClock);
    List<String> missing = selection.missing();
    findings.accept(
        missing.isEmpty()
            ? Finding.ok(
                "prices",
                "all "
                    + selection.choices().size()
                    + " assets have one"
                    + (ConfiguredOracle.needsDevnet(settings) ? ", synthetic" : ""))
            : Finding.fail(
                "prices",
                "there is none for " + String.join(" ", missing),
                "add a source, or set one as in prices.fixed." + missing.getFirst() + " = 0.002"));
    selection
        .clockFault()
        .ifPresent(fault -> findings.accept(Finding.warn("prices", fault, "turn on NTP")));
    selection
        .faults()
        .forEach(
            fault ->
                findings.accept(
                    Finding.warn(
                        "prices", fault, "check its url and key, or take it out of prices.order")));
  }
}
