package pegminer.lxrhash;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One parameter set of lxrhash.json, whose answers come from pegnet/LXRHash. */
record KnownAnswers(TableSpec spec, int hashBits, String tableSha256, List<Answer> answers) {
  record Answer(String input, String hash) {}

  static List<KnownAnswers> all() {
    JsonNode sets = JsonMapper.shared().readTree(Path.of("../testdata/vectors/lxrhash.json"));
    return sets.valueStream().map(KnownAnswers::from).toList();
  }

  private static KnownAnswers from(JsonNode set) {
    return new KnownAnswers(
        new TableSpec(
            HexFormat.fromHexDigitsToLong(set.get("Seed").asString()),
            set.get("TableBits").asInt(),
            set.get("Passes").asInt()),
        set.get("HashBits").asInt(),
        set.get("TableSha256").asString(),
        set.get("Vectors")
            .valueStream()
            .map(v -> new Answer(v.get("Input").asString(), v.get("Hash").asString()))
            .toList());
  }

  @Override
  public String toString() {
    return spec.fileName();
  }
}
