package pegminer.polling;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The price history on disk, so that a restart forgives no jump and no source. */
record HistoryFile(Path file) {
  /** Without a sound file, the history begins again. */
  PriceHistory read() {
    return PriceFiles.read(
            file,
            json ->
                new PriceHistory(
                    json.path("height").asInt(),
                    PriceFiles.time(json, "at"),
                    byName(json.path("assets"), HistoryFile::asset)))
        .orElse(PriceHistory.NONE);
  }

  void write(PriceHistory history) throws IOException {
    ObjectNode json =
        JsonMapper.shared()
            .createObjectNode()
            .put("format", 1)
            .put("height", history.height())
            .put("at", history.at().toString());
    ObjectNode assets = json.putObject("assets");
    history.assets().forEach((asset, known) -> put(known, assets.putObject(asset)));
    PriceFiles.write(file, json);
  }

  private static void put(AssetHistory history, ObjectNode json) {
    json.put("sources", history.sources());
    history
        .published()
        .ifPresent(
            last ->
                PriceFiles.put(last.quote(), json.putObject("published"))
                    .put("source", last.source())
                    .put("at", last.at().toString()));
    history.quoted().stream().map(Price::toString).forEach(json.putArray("quoted")::add);
    ArrayNode withheld = json.putArray("withheld");
    history.withheld().forEach(quote -> PriceFiles.put(quote, withheld.addObject()));
    ObjectNode standings = json.putObject("standings");
    history.standings().forEach((source, standing) -> put(standing, standings.putObject(source)));
  }

  private static void put(SourceStanding standing, ObjectNode json) {
    json.put("unconfirmed", standing.unconfirmed())
        .put("contradictions", standing.contradictions())
        .put("gap", standing.gap())
        .put("moves_missed", standing.movesMissed())
        .put("sound_blocks", standing.soundBlocks());
    standing.quoted().ifPresent(price -> json.put("quoted", price.toString()));
    standing.demotion().ifPresent(why -> json.put("demotion", why.name()));
  }

  private static AssetHistory asset(JsonNode json) {
    return new AssetHistory(
        json.path("sources").asString(),
        json.optional("published")
            .map(
                last ->
                    new AssetHistory.Published(
                        last.path("source").asString(),
                        PriceFiles.quote(last),
                        PriceFiles.time(last, "at"))),
        json.path("quoted").valueStream().map(PriceFiles::price).toList(),
        json.path("withheld").valueStream().map(PriceFiles::quote).toList(),
        byName(json.path("standings"), HistoryFile::standing));
  }

  private static SourceStanding standing(JsonNode json) {
    return new SourceStanding(
        json.optional("quoted").map(PriceFiles::price),
        json.path("unconfirmed").asBoolean(),
        json.path("contradictions").asInt(),
        json.path("gap").asDouble(),
        json.path("moves_missed").asInt(),
        json.path("sound_blocks").asInt(),
        json.optional("demotion").map(why -> Demotion.valueOf(why.asString())));
  }

  private static <T> Map<String, T> byName(JsonNode json, Function<JsonNode, T> parser) {
    return json.propertyStream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> parser.apply(entry.getValue())));
  }
}
