package pegminer.app.cli.setup;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.prices.ConfiguredOracle;
import pegminer.app.settings.Settings;
import pegminer.app.text.JsonLines;
import pegminer.polling.Candidate;
import pegminer.polling.PriceChoice;
import pegminer.polling.Selection;
import pegminer.text.Columns;
import pegminer.text.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.util.RawValue;

@Command(
    name = "prices",
    description =
        "Show the prices that a record would hold now. Exits with 1 if an asset has none.")
final class PricesCommand extends BaseCommand {

  @Option(names = "--json", description = "Print one JSON object for each asset.")
  boolean json;

  @Override
  protected void run() throws IOException {
    Settings settings = loadSettings();
    if (ConfiguredOracle.needsDevnet(settings)) {
      host()
          .tell(
              "network.name is devnet, so these are its synthetic prices; set it to testnet or mainnet for real ones");
    }
    Selection selection = ConfiguredOracle.pollOnce(settings, host().wallClock());
    Instant now = host().wallClock().instant();
    if (json) {
      selection.choices().forEach(choice -> println(toJson(choice, now)));
    } else {
      Columns table = new Columns("asset", "USD", "source", "age", "spread", "other quotes");
      selection.choices().forEach(choice -> addRow(table, choice, now));
      host().out().print(table);
      host().out().flush();
    }
    selection.warnings().forEach(host()::warn);
    if (!selection.missing().isEmpty()) {
      throw new IOException(
          "there is no price for %s; add a source, or set one as in prices.fixed.%s = 0.002"
              .formatted(String.join(" ", selection.missing()), selection.missing().getFirst()));
    }
  }

  private static ObjectNode toJson(PriceChoice choice, Instant now) {
    ObjectNode line = JsonLines.object().put("asset", choice.asset());
    line.putNull("price")
        .putNull("source")
        .putNull("age_seconds")
        .putNull("status")
        .putNull("spread");
    choice.chosen().ifPresent(chosen -> describe(chosen, now, line));
    choice.spread().ifPresent(spread -> line.put("spread", spread));
    ArrayNode others = line.putArray("others");
    others(choice).forEach(other -> describe(other, now, others.addObject()));
    return line;
  }

  private static void describe(Candidate candidate, Instant now, ObjectNode json) {
    json.putRawValue("price", new RawValue(candidate.price().toString()))
        .put("source", candidate.source())
        .put("age_seconds", Duration.between(candidate.time(), now).toSeconds())
        .put("status", status(candidate));
  }

  private static void addRow(Columns table, PriceChoice choice, Instant now) {
    Optional<Candidate> chosen = choice.chosen();
    table.add(
        choice.asset(),
        chosen.map(c -> c.price().toString()).orElse("none"),
        chosen.map(c -> c.source() + remark(c)).orElse("-"),
        chosen
            .filter(c -> !c.source().equals(Candidate.FIXED))
            .map(c -> Figures.age(Duration.between(c.time(), now)))
            .orElse("-"),
        choice.spread().isPresent() ? Figures.percent(choice.spread().getAsDouble()) : "-",
        others(choice).stream()
            .map(c -> c.source() + " " + c.price() + remark(c))
            .collect(Collectors.joining(", ")));
  }

  private static List<Candidate> others(PriceChoice choice) {
    return choice.candidates().stream()
        .filter(c -> !choice.chosen().equals(Optional.of(c)))
        .toList();
  }

  private static String remark(Candidate candidate) {
    return candidate.status() == Candidate.Status.GOOD
        ? ""
        : " (" + status(candidate).replace('_', ' ') + ")";
  }

  private static String status(Candidate candidate) {
    return candidate.status().name().toLowerCase(Locale.ROOT);
  }
}
