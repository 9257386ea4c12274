package pegminer.extras.objectdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pegminer.extras.support.Samples.json;
import static pegminer.extras.support.Samples.utf8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.zip.DeflaterOutputStream;
import okio.Buffer;
import okio.ByteString;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.extras.shared.Salt;
import pegminer.extras.support.TestNetwork;
import pegminer.factom.Entry;
import tools.jackson.databind.JsonNode;

class ObjectDatabaseTest {
  private static final Envelope PLAIN = new Envelope(Optional.empty());
  @RegisterExtension final TestNetwork network = new TestNetwork();
  private ObjectDatabase database;

  @BeforeEach
  void open() {
    database = new ObjectDatabase(network.node, "db", Optional.empty()).includingPending();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
    {'$set': {'x': 1}}      | {'n': 4, 'l': [1], 'x': 1}
    {'$unset': {'n': 1}}    | {'l': [1]}
    {'$rename': {'n': 'm'}} | {'m': 4, 'l': [1]}
    {'$inc': {'n': -1.5}}   | {'n': 2.5, 'l': [1]}
    {'$mul': {'n': 3}}      | {'n': 12, 'l': [1]}
    {'$push': {'l': [2]}}   | {'n': 4, 'l': [1, [2]]}
    {'$pop': {'l': 1}}      | {'n': 4, 'l': []}
    """)
  void eachOperatorChangesTheObject(String update, String expected) throws IOException {
    commit(database, "{'n': 4, 'l': [1]}", "{}");
    write(database.update("x", json(update)).orElseThrow());
    assertThat((Object) stored().value()).isEqualTo(json(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
    {'editfields': false}                    | {'$set': {'n': 1}}      | allow no updates
    {'addfields': false}                     | {'$set': {'x': 1}}      | no new fields
    {'fields': {'n': {'editable': false}}}   | {'$inc': {'n': 1}}      | n is not editable
    {'fields': {'n': {'deletable': false}}}  | {'$unset': {'n': 1}}    | n is not deletable
    {'fields': {'n': {'renameable': false}}} | {'$rename': {'n': 'm'}} | n is not renameable
    {'fields': {'n': {'min': 4}}}            | {'$inc': {'n': -1}}     | under its min
    {'fields': {'l': {'max': 1}}}            | {'$push': {'l': 1}}     | as many items
    {'fields': {'l': {'type': 'array'}}}     | {'$set': {'l': 1}}      | has a type
    {}                                       | {'n': 5}                | as in
    {}                                       | {'$max': {'n': 5}}      | the operators are
    """)
  void anUpdateThatWouldNotCountIsRefusedAndIsIgnoredOnTheChain(
      String rules, String update, String reason) throws IOException {
    commit(database, "{'n': 4, 'l': [1]}", rules);
    assertThatThrownBy(() -> database.update("x", json(update)))
        .isInstanceOf(RefusedUpdateException.class)
        .hasMessageContaining(reason);
    addToObject(PLAIN.seal(json("{'type': 'update', 'update': " + update + "}")));
    assertThat((Object) stored().value()).isEqualTo(stored().original());
    assertThat(stored().ignoredEntries()).isOne();
  }

  @Test
  void theSameUpdateCanBeMadeTwiceUntilMaxupdates() throws IOException {
    commit(database, "{'n': 1}", "{'maxupdates': 2}");
    JsonNode update = json("{'$inc': {'n': 1}}");
    write(database.update("x", update).orElseThrow());
    write(database.update("x", update).orElseThrow());
    assertThat(stored().value()).hasToString("{\"n\":3}");
    assertThatThrownBy(() -> database.update("x", update)).hasMessageContaining("all the updates");
  }

  @Test
  void junkAndBombsAreIgnored() throws IOException {
    commit(database, "{'n': 1}", "{}");
    String set = "{\"type\":\"update\",\"update\":{\"$set\":{\"n\":%s}}}";
    addToObject(utf8("not deflated"));
    addToObject(deflated("null"));
    addToObject(deflated("{\"type\":\"meta\",\"object\":{}}"));
    addToObject(deflated(set.replace("%s", "[".repeat(5_000) + "]".repeat(5_000))));
    addToObject(deflated(set.replace("%s", "2") + " ".repeat(8 << 20)));
    addToObject(deflated(set.replace("%s", "3")).substring(0, 20));
    assertThat(stored().value()).hasToString("{\"n\":1}");
    assertThat(stored().ignoredEntries()).isEqualTo(6);
  }

  @Test
  void anObjectThatStrangersGrowTooLargeIsRefused() throws IOException {
    commit(database, "{'l': []}", "{}");
    for (int i = 0; i < 22; i++) {
      addToObject(
          PLAIN.seal(
              json(
                  "{'type': 'update', 'update': {'$push': {'l': '"
                      + "x".repeat(200_000)
                      + "'}}}")));
    }
    assertThatThrownBy(this::stored)
        .isInstanceOf(UnreadableObjectException.class)
        .hasMessageContaining("4 MiB");
  }

  @Test
  void updatesThatWouldTakeLongAreCountedByTheirFields() throws IOException {
    commit(database, "{'n': 1}", "{}");
    for (int i = 0; i < 8; i++) {
      addToObject(
          PLAIN.seal(
              json("{'type': 'junk', 'update': {'$unset': '" + "x".repeat(260_000) + "'}}")));
    }
    assertThatThrownBy(this::stored)
        .isInstanceOf(UnreadableObjectException.class)
        .hasMessageContaining("64 MiB");
  }

  @Test
  void aHugeRuleMakesAnObjectUnreadable() {
    JsonNode recorded =
        json(
            "{'meta': {'type': 'meta', 'object': {}, 'rules': {'maxupdates': '"
                + "0".repeat(100)
                + "'}}}");
    assertThatThrownBy(() -> OriginalLibraryTest.replay(recorded))
        .hasMessageContaining("over 100 characters");
  }

  @Test
  void aPassphraseHidesAnObjectButDoesNotGuardIt() throws IOException {
    ObjectDatabase hidden =
        new ObjectDatabase(network.node, "db", Optional.of("secret")).includingPending();
    commit(hidden, "{'n': 1}", "{}");
    Entry update =
        hidden.update("x", json("{'$set': {'n': 2}}")).orElseThrow().entries().getFirst();
    assertThat(PLAIN.open(update.content()).json().isMissingNode()).isTrue();
    assertThatThrownBy(this::stored).hasMessageContaining("passphrase");
    assertThat(database.ids()).isEmpty();
    addToObject(PLAIN.seal(json("{'type': 'update', 'update': {'$set': {'n': 3}}}")));
    assertThat(hidden.read("x").orElseThrow().value()).hasToString("{\"n\":3}");
  }

  @Test
  void aPlainObjectGetsPlainUpdatesEvenWithAPassphrase() throws IOException {
    commit(database, "{'n': 1}", "{}");
    write(
        new ObjectDatabase(network.node, "db", Optional.of("secret"))
            .update("x", json("{'$set': {'n': 2}}"))
            .orElseThrow());
    assertThat(stored().updates()).isOne();
  }

  @Test
  void aCommitThatWasCutShortIsFinishedAndNeverReplaced() throws IOException {
    network.add(database.commit("x", json("{'n': 1}"), ObjectRules.OPEN).chains());
    ObjectDatabase.Writes rest = database.commit("x", json("{'n': 1}"), ObjectRules.OPEN);
    assertThat(rest.chains()).isEmpty();
    write(rest);
    assertThat(database.ids()).containsExactly("x");
    assertThat(database.commit("x", json("{'n': 1}"), ObjectRules.OPEN).entries()).isEmpty();
    assertThatThrownBy(() -> database.commit("x", json("{'n': 2}"), ObjectRules.OPEN))
        .hasMessageContaining("exists already");
  }

  @Test
  void ofTwoCommitsAtOnceOnlyOneLands() throws IOException {
    ObjectDatabase.Writes ours = database.commit("x", json("{'n': 1}"), ObjectRules.OPEN);
    ObjectDatabase.Writes theirs = database.commit("x", json("{'n': 2}"), ObjectRules.OPEN);
    write(theirs);
    assertThat(database.hasLanded("x", theirs)).isTrue();
    assertThat(database.hasLanded("x", ours)).isFalse();
  }

  static ByteString deflated(String text) throws IOException {
    Buffer bytes = new Buffer();
    try (OutputStream out = new DeflaterOutputStream(bytes.outputStream())) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.readByteString();
  }

  private void commit(ObjectDatabase into, String object, String rules) throws IOException {
    write(into.commit("x", json(object), ObjectRules.withDefaults(json(rules))));
  }

  private void write(ObjectDatabase.Writes writes) throws IOException {
    network.add(writes.chains());
    network.add(writes.entries());
  }

  private void addToObject(ByteString content) throws IOException {
    network.add(new Entry(database.chainId("x"), List.of(Salt.random()), content));
  }

  private StoredObject stored() throws IOException {
    return database.read("x").orElseThrow();
  }
}
