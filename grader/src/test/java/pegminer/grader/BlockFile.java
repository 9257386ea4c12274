package pegminer.grader;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A block with the answers that pegnetd's grader gave for it. */
record BlockFile(String name, JsonNode json) {
  static BlockFile read(Path file) {
    return new BlockFile(file.getFileName().toString(), JsonMapper.shared().readTree(file));
  }

  static BlockFile vector(String name) {
    return read(Path.of("../testdata/vectors/grading", name + ".json"));
  }

  static List<BlockFile> allIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(f -> f.toString().endsWith(".json"))
          .sorted()
          .map(BlockFile::read)
          .toList();
    }
  }

  BlockRules rules() {
    int height = json.get("Height").asInt();
    return new BlockRules(
        height, Network.MAINNET.versionAt(height).orElseThrow(), strings("PreviousWinners"));
  }

  List<RawRecord> entries() {
    return json.get("Entries")
        .valueStream()
        .map(
            entry ->
                new RawRecord(
                    Hash.parse(entry.get("Hash").asString()),
                    entry.get("ExtIDs").valueStream().map(BlockFile::base64).toList(),
                    base64(entry.get("Content"))))
        .toList();
  }

  List<String> strings(String key) {
    return json.get(key).valueStream().map(JsonNode::asString).toList();
  }

  private static ByteString base64(JsonNode text) {
    return ByteString.decodeBase64(text.asString(""));
  }

  @Override
  public String toString() {
    return name;
  }
}
