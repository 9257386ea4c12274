package pegminer.app.cli.setup;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.prices.ConfiguredOracle;
import pegminer.app.settings.Pricing;
import pegminer.app.settings.Settings;
import pegminer.app.text.JsonLines;
import pegminer.console.input.UsageException;
import pegminer.polling.HttpSource;
import pegminer.polling.SourceState;
import pegminer.polling.provider.Provider;
import pegminer.polling.provider.Quota;
import pegminer.text.Columns;
import pegminer.text.Figures;
import pegminer.text.SafeText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "sources",
    description = "List the price sources and how each last answered. Asks none of them.")
final class SourcesCommand extends BaseCommand {

  @Option(names = "--json", description = "Print one JSON object for each source.")
  boolean json;

  private record SourceRow(Set<String> assets, Provider.Key key, Quota quota) {
    static SourceRow of(Pricing.Source source) {
      return switch (source) {
        case Pricing.Known known ->
            new SourceRow(
                HttpSource.identifiers(known.provider(), known.ids()).keySet(),
                known.provider().key(),
                known.quota().orElse(known.provider().quota(known.key().isPresent())));
        case Pricing.Custom custom ->
            new SourceRow(
                custom.pointers().keySet(), Provider.Key.NONE, custom.quota().orElse(Quota.POLITE));
      };
    }
  }

  @Override
  protected void run() {
    Settings settings = loadSettings();
    Columns table = new Columns("source", "in use", "assets", "key", "quota", "last result");
    for (Pricing.Source source : settings.prices.sources()) {
      SourceRow fields = SourceRow.of(source);
      boolean used = settings.prices.uses(source);
      String key = fields.key().name().toLowerCase(Locale.ROOT);
      String result = lastResult(source, settings);
      if (json) {
        ObjectNode line = JsonLines.object().put("source", source.name()).put("in_use", used);
        new TreeSet<>(fields.assets()).forEach(line.putArray("assets")::add);
        println(
            line.put("key", key)
                .put("quota", fields.quota().toString())
                .put("last_result", SafeText.of(result)));
      } else {
        table.add(
            source.name(),
            used ? "yes" : "no",
            "" + fields.assets().size(),
            key,
            fields.quota().toString(),
            result);
      }
    }
    host().out().print(json ? "" : table);
    host().out().flush();
  }

  private String lastResult(Pricing.Source source, Settings settings) {
    SourceState state;
    try {
      state = ConfiguredOracle.feed(source, settings, host().wallClock()).state();
    } catch (UsageException e) {
      return settings.prices.uses(source) ? String.valueOf(e.getMessage()) : "never asked";
    }
    if (state.isUnanswered()) {
      return Figures.age(Duration.between(state.counted(), host().wallClock().instant()))
          + " ago: asked, and no answer was recorded";
    }
    if (!state.wasPolled()) {
      return "never asked";
    }
    Instant now = host().wallClock().instant();
    String outcome =
        state
            .failure()
            .orElse(
                Figures.count(
                        state.quotes().values().stream().filter(state::isCurrent).count(), "price")
                    + state.partialFailure().map(why -> "; for the rest, " + why).orElse(""));
    String pause =
        state.quietUntil().isAfter(now)
            ? "; left alone for " + Figures.age(Duration.between(now, state.quietUntil()))
            : "";
    return Figures.age(Duration.between(state.polled(), now)) + " ago: " + outcome + pause;
  }
}
