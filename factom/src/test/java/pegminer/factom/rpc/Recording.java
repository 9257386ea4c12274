package pegminer.factom.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mockwebserver3.MockResponse;
import okio.ByteString;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One exchange recorded from a real factomd or factom-walletd. */
record Recording(JsonNode row) {
  private static final List<Recording> TRANSCRIPT = in("transcript.jsonl");

  static List<Recording> in(String file) {
    try {
      return Files.readAllLines(Path.of("../testdata/factomd", file)).stream()
          .map(line -> new Recording(JsonMapper.shared().readTree(line)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Recording named(String name) {
    return TRANSCRIPT.stream()
        .filter(recording -> recording.row.get("name").asString().equals(name))
        .findFirst()
        .orElseThrow();
  }

  MockResponse response() {
    JsonNode body = row.get("response");
    return new MockResponse.Builder()
        .code(row.get("status").asInt())
        .body(body.isString() ? body.asString() : body.toString())
        .build();
  }

  String parameter(String name) {
    return row.requiredAt("/request/params/" + name).asString();
  }

  ByteString bytes(String parameter) {
    return ByteString.decodeHex(parameter(parameter));
  }

  void assertSameCall(ByteString sent) {
    JsonNode request = JsonMapper.shared().readTree(sent.utf8());
    assertThat(request.get("method")).isEqualTo(row.at("/request/method"));
    assertThat(request.get("params").properties())
        .isEqualTo(row.at("/request/params").properties());
  }
}
