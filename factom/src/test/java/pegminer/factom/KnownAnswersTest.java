package pegminer.factom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import pegminer.factom.FactoidTransaction.Transfer;
import pegminer.factom.internal.Decoder;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Every section of factom.json, whose answers come from factom.js and factomd. */
class KnownAnswersTest {
  private static final JsonNode VECTORS =
      JsonMapper.shared().readTree(Path.of("../testdata/vectors/factom.json"));

  @Test
  void factoidAddresses() {
    for (JsonNode v : section("/factoidAddresses")) {
      FactoidKey key = FactoidKey.parse(text(v, "secret"));
      assertThat(key.secret()).isEqualTo(text(v, "secret"));
      assertThat(key.address())
          .hasToString(text(v, "address"))
          .isEqualTo(FactoidAddress.parse(text(v, "address")))
          .isEqualTo(new FactoidAddress(hash(v, "rcdHash")));
      assertThat(key.toString()).doesNotContain(key.secret());
    }
  }

  @Test
  void creditAddresses() {
    for (JsonNode v : section("/entryCreditAddresses")) {
      CreditKey key = CreditKey.parse(text(v, "secret"));
      assertThat(key.secret()).isEqualTo(text(v, "secret"));
      assertThat(key.address()).hasToString(text(v, "address"));
      assertThat(key.toString()).doesNotContain(key.secret());
    }
    for (JsonNode v : section("/burnAddresses")) {
      assertThat(CreditAddress.parse(text(v, "address")).publicKey())
          .isEqualTo(bytes(v, "publicKey"));
    }
  }

  @Test
  void invalidAddressesSayWhatIsWrong() {
    List<JsonNode> invalid = section("/invalidAddresses");
    List<String> faults =
        List.of("checksum is wrong", "51 characters", "character 52 is not Base58");
    for (int i = 0; i < invalid.size(); i++) {
      String address = text(invalid.get(i), "address");
      assertThatThrownBy(() -> FactoidAddress.parse(address)).hasMessageContaining(faults.get(i));
    }
  }

  @Test
  void chainIds() {
    for (JsonNode v : section("/chainIds")) {
      List<ByteString> name =
          v.get("extIdsUtf8").valueStream().map(s -> ByteString.encodeUtf8(s.asString())).toList();
      assertThat(Entry.first(name, ByteString.EMPTY).chainId()).isEqualTo(hash(v, "chainId"));
    }
  }

  @Test
  void entries() {
    for (JsonNode v : section("/entries")) {
      if (!v.get("valid").asBoolean()) {
        assertThatThrownBy(() -> entry(v)).hasMessageContaining("at most 10240");
        continue;
      }
      Entry entry = entry(v);
      assertThat(entry.encode()).isEqualTo(bytes(v, "binary"));
      assertThat(Entry.decode(bytes(v, "binary"))).isEqualTo(entry);
      assertThat(entry.hash()).isEqualTo(hash(v, "entryHash"));
      assertThat(entry.cost()).isEqualTo(v.get("ecCost").asInt());
    }
  }

  @Test
  void entryCommits() {
    for (JsonNode v : section("/commitEntry")) {
      Entry entry =
          section("/entries").stream()
              .filter(e -> e.get("name").equals(v.get("entry")))
              .map(KnownAnswersTest::entry)
              .findFirst()
              .orElseThrow();
      assertCommit(v, Commit.ofEntry(entry, CreditKey.parse(text(v, "secret")), time(v)), entry);
    }
  }

  @Test
  void chainCommits() {
    for (JsonNode v : section("/commitChain")) {
      Entry first = Entry.decode(bytes(v, "firstEntryBinary"));
      Commit commit = Commit.ofChain(first, CreditKey.parse(text(v, "secret")), time(v));
      assertCommit(v, commit, first);
      assertThat(commit.chainIdHash()).contains(hash(v, "chainIdHash"));
    }
  }

  @Test
  void factoidTransactions() {
    for (JsonNode v : section("/factoidTransactions")) {
      String to = text(v, "outputAddress");
      long paid = v.get("inputAmount").asLong();
      long sent = v.get("outputAmount").asLong();
      FactoidTransaction transaction =
          FactoidTransaction.signed(
              time(v),
              FactoidKey.parse(text(v, "inputSecret")),
              paid,
              to.startsWith("FA")
                  ? List.of(new Transfer<>(FactoidAddress.parse(to), sent))
                  : List.of(),
              to.startsWith("EC")
                  ? List.of(new Transfer<>(CreditAddress.parse(to), sent))
                  : List.of());
      assertThat(transaction.encode()).isEqualTo(bytes(v, "binary"));
      assertThat(FactoidTransaction.decode(bytes(v, "binary"))).isEqualTo(transaction);
      assertThat(transaction.txid()).isEqualTo(hash(v, "txid"));
      assertThat(transaction.leastFee(v.get("rate").asLong()))
          .isEqualTo(v.get("requiredFee").asLong());
      assertThat(transaction.fee()).isEqualTo(paid - sent);
      assertThat(transaction.isSigned()).isTrue();
    }
  }

  @Test
  void varInts() {
    for (JsonNode v : section("/varInt")) {
      long value = Long.parseUnsignedLong(text(v, "value"));
      assertThat(new Encoder().putVarInt(value).finish()).isEqualTo(bytes(v, "bytes"));
      assertThat(new Decoder("it", bytes(v, "bytes")).varInt()).isEqualTo(value);
    }
  }

  @Test
  void entryBlocks() {
    for (JsonNode v : section("/blocks/entryBlocks")) {
      EntryBlock block = EntryBlock.decode(bytes(v, "binary"));
      assertThat(block.keyMr()).isEqualTo(hash(v, "keyMR"));
      assertThat(block.fullHash()).isEqualTo(hash(v, "fullHash"));
      assertThat(block.chainId()).isEqualTo(hash(v, "chainId"));
      assertThat(block.sequence()).isEqualTo(v.get("sequence").asInt());
      assertThat(block.height()).isEqualTo(v.get("height").asInt());
      assertThat(block.entryHashes())
          .isEqualTo(
              v.get("items")
                  .valueStream()
                  .map(JsonNode::asString)
                  .filter(item -> !item.startsWith("0".repeat(62)))
                  .map(Hash::parse)
                  .toList());
    }
  }

  @Test
  void directoryBlocks() {
    for (JsonNode v : section("/blocks/directoryBlocks")) {
      DirectoryBlock block = DirectoryBlock.decode(bytes(v, "binary"));
      assertThat(block.encode()).isEqualTo(bytes(v, "binary"));
      assertThat(block.keyMr()).isEqualTo(hash(v, "keyMR"));
      assertThat(block.fullHash()).isEqualTo(hash(v, "fullHash"));
      assertThat(block.headerHash()).isEqualTo(hash(v, "headerHash"));
      assertThat(block.height()).isEqualTo(v.get("height").asInt());
      assertThat(block.time().getEpochSecond()).isEqualTo(60 * v.get("timestampMinutes").asLong());
      for (JsonNode item : v.get("entries")) {
        assertThat(block.entryBlockOf(hash(item, "chainid"))).contains(hash(item, "keymr"));
      }
    }
  }

  private static void assertCommit(JsonNode v, Commit commit, Entry entry) {
    assertThat(commit.encode()).isEqualTo(bytes(v, "message"));
    assertThat(commit.txid()).isEqualTo(hash(v, "txid"));
    assertThat(commit.entryHash()).isEqualTo(hash(v, "entryHash"));
    assertThat(commit.credits()).isEqualTo(v.get("credits").asInt());
    assertThat(commit.covers(entry)).isTrue();
    assertThat(commit.covers(new Entry(Hash.ZERO, entry.extIds(), entry.content()))).isFalse();
  }

  private static List<JsonNode> section(String pointer) {
    List<JsonNode> rows = VECTORS.requiredAt(pointer).valueStream().toList();
    assertThat(rows).isNotEmpty();
    return rows;
  }

  private static Entry entry(JsonNode v) {
    return new Entry(
        hash(v, "chainId"),
        v.get("extIds").valueStream().map(id -> ByteString.decodeHex(id.asString())).toList(),
        bytes(v, "content"));
  }

  private static Instant time(JsonNode v) {
    return Instant.ofEpochMilli(v.get("timestampMs").asLong());
  }

  private static Hash hash(JsonNode v, String field) {
    return Hash.parse(text(v, field));
  }

  private static ByteString bytes(JsonNode v, String field) {
    return ByteString.decodeHex(text(v, field));
  }

  private static String text(JsonNode v, String field) {
    return v.required(field).asString();
  }
}
