package pegminer.extras.objectdb;

import static org.assertj.core.api.Assertions.assertThat;
import static pegminer.extras.support.Samples.json;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import pegminer.extras.shared.ScriptJson;
import pegminer.extras.support.TestNetwork;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.TestData;
import tools.jackson.databind.JsonNode;

/** Against what factom-objectdb 0.0.3 wrote and answered. */
class OriginalLibraryTest {
  @RegisterExtension final TestNetwork network = new TestNetwork();

  @Test
  void randomUpdatesEndInTheSameObject() throws IOException {
    List<JsonNode> cases = recordedCases();
    assertThat(cases).hasSize(250);
    for (JsonNode recorded : cases) {
      String name = recorded.toString();
      StoredObject object = replay(recorded);
      assertThat((Object) object.value()).as(name).isEqualTo(recorded.path("value"));
      assertThat(object.updates()).as(name).isEqualTo(recorded.path("taken").intValue());
    }
  }

  @Test
  void itsEntriesReadTheSamePlainOrEncrypted() throws IOException {
    network.save(recordedEntries().toArray(Entry[]::new));
    for (ObjectDatabase database :
        List.of(
            new ObjectDatabase(network.node, "js1", Optional.empty()),
            new ObjectDatabase(network.node, "js2", Optional.of("open sésame")))) {
      assertThat(database.ids()).containsExactly("ada", "bob");
      StoredObject ada = database.read("ada").orElseThrow();
      assertThat((Object) ada.value())
          .isEqualTo(
              json("{'name':'Adä 😀','age':37,'tags':['a',{'k':[1]}],'score':4.5,'city':'Rome'}"));
      assertThat(ada.original().path("age").intValue()).isEqualTo(36);
      assertThat(List.of(ada.updates(), ada.ignoredEntries())).containsExactly(8, 2);
    }
  }

  static List<Entry> recordedEntries() throws IOException {
    return Files.readAllLines(TestData.path("extras/object-entries.hex")).stream()
        .map(ByteString::decodeHex)
        .map(Entry::decode)
        .toList();
  }

  static List<JsonNode> recordedCases() throws IOException {
    return Files.readAllLines(TestData.path("extras/object-updates.jsonl")).stream()
        .map(line -> ScriptJson.read(line).orElseThrow())
        .toList();
  }

  static StoredObject replay(JsonNode recorded) throws UnreadableObjectException {
    ObjectState state = new ObjectState("x", new Envelope.Opened(recorded.path("meta"), false, 0));
    for (JsonNode update : recorded.path("updates")) {
      state.read(
          new Envelope.Opened(
              json("{'type':'update'}").asObject().set("update", update), false, 0));
    }
    return state.toStored(Hash.ZERO, 1);
  }
}
