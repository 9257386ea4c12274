package pegminer.polling;

import static pegminer.polling.PriceFiles.time;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A source's state on disk, so that its quota holds across restarts and between processes. Format 2
 * is named after the account, and notes each quote's identifier. Format 1 was named after the
 * identifiers too, and is read until the next poll.
 */
record StateFile(Path folder, PriceSource source) {
  Path file() {
    return named(source.account());
  }

  /** Empty if the file is missing or damaged, which costs one more request. */
  Optional<SourceState> read() {
    return PriceFiles.read(file(), this::parse)
        .or(() -> PriceFiles.read(named(source.fingerprint()), this::parse));
  }

  void write(SourceState state) throws IOException {
    ObjectNode json =
        JsonMapper.shared()
            .createObjectNode()
            .put("format", 2)
            .put("polled", state.polled().toString())
            .put("counted", state.counted().toString())
            .put("quiet_until", state.quietUntil().toString());
    state.failure().ifPresent(failure -> json.put("failure", failure));
    state.partialFailure().ifPresent(failure -> json.put("partial_failure", failure));
    state
        .clock()
        .ifPresent(
            c ->
                json.putObject("clock")
                    .put("theirs", c.theirs().toString())
                    .put("ours", c.ours().toString()));
    ObjectNode quotes = json.putObject("quotes");
    state
        .quotes()
        .forEach(
            (asset, quote) ->
                PriceFiles.put(quote, quotes.putObject(asset))
                    .put("id", source.identifiers().get(asset)));
    PriceFiles.write(file(), json);
  }

  private SourceState parse(JsonNode json) {
    Map<String, Quote> quotes = new HashMap<>();
    source
        .identifiers()
        .forEach(
            (asset, id) ->
                json.path("quotes")
                    .optional(asset)
                    .filter(quote -> quote.path("id").asString(id).equals(id))
                    .ifPresent(quote -> quotes.put(asset, PriceFiles.quote(quote))));
    return new SourceState(
        quotes,
        time(json, "polled"),
        json.path("failure").stringValueOpt(),
        json.path("partial_failure").stringValueOpt(),
        time(json, "counted"),
        time(json, "quiet_until"),
        json.optional("clock").map(c -> new ProviderClock(time(c, "theirs"), time(c, "ours"))));
  }

  private Path named(String digest) {
    return folder.resolve(source.name() + "-" + digest + ".json");
  }
}
