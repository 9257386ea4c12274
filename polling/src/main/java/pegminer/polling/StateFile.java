package pegminer.polling;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A source's state on disk, so that its quota holds across restarts and between processes. */
record StateFile(Path file) {
  /** Empty if the file is missing or damaged, which costs one more request. */
  Optional<SourceState> read() {
    try {
      JsonNode json = JsonMapper.shared().readTree(file);
      Map<String, Quote> quotes = new HashMap<>();
      json.path("quotes")
          .forEachEntry(
              (asset, quote) ->
                  Price.of(new BigDecimal(quote.path("price").asString("")))
                      .ifPresent(
                          price ->
                              quotes.put(
                                  asset,
                                  new Quote(price, time(quote, "time"), time(quote, "fetched")))));
      return Optional.of(
          new SourceState(
              quotes,
              time(json, "polled"),
              json.path("failure").stringValueOpt(),
              json.path("partial_failure").stringValueOpt(),
              time(json, "counted"),
              time(json, "quiet_until"),
              json.optional("clock")
                  .map(c -> new ProviderClock(time(c, "theirs"), time(c, "ours")))));
    } catch (JacksonException | DateTimeException | NumberFormatException _) {
      return Optional.empty();
    }
  }

  void write(SourceState state) throws IOException {
    ObjectNode json =
        JsonMapper.shared()
            .createObjectNode()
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
                quotes
                    .putObject(asset)
                    .put("price", quote.price().toString())
                    .put("time", quote.time().toString())
                    .put("fetched", quote.fetched().toString()));
    Files.createDirectories(file.getParent());
    Path scratch = file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid());
    Files.move(Files.writeString(scratch, json.toString()), file, ATOMIC_MOVE);
  }

  private static Instant time(JsonNode json, String field) {
    return Instant.parse(json.path(field).asString(""));
  }
}
