package pegminer.extras.objectdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static pegminer.extras.support.Samples.unlessRefused;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.extras.shared.ScriptJson;
import pegminer.factom.fuzz.FuzzedParser;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** What the fuzzer tries of the object database. */
enum ObjectParsers implements FuzzedParser {
  OBJECT_ENTRY {
    @Override
    public void accept(byte[] input) throws IOException {
      assertThat(
              new Envelope(Optional.of("open sésame")).open(ByteString.of(input)).inflatedBytes())
          .isLessThan(2 * Envelope.MOST_INFLATED_BYTES);
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return OriginalLibraryTest.recordedEntries().stream()
          .map(entry -> entry.content().toByteArray());
    }
  },

  OBJECT_UPDATES {
    @Override
    public void accept(byte[] input) throws IOException {
      JsonNode json =
          ScriptJson.read(new String(input, UTF_8)).orElse(JsonNodeFactory.instance.missingNode());
      try {
        StoredObject object = OriginalLibraryTest.replay(json);
        assertThat(ScriptJson.read(object.value().toString())).isPresent();
        unlessRefused(() -> ObjectRules.withDefaults(object.rules().toJson()).warnings());
        unlessRefused(() -> new ObjectQuery(json.path("value")))
            .ifPresent(query -> query.matches(object.value()));
      } catch (UnreadableObjectException _) {
        // It has no first entry.
      }
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return OriginalLibraryTest.recordedCases().stream()
          .limit(40)
          .map(json -> json.toString().getBytes(UTF_8));
    }
  };
}
