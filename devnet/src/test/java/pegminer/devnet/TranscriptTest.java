package pegminer.devnet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import okio.ByteString;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Replays a real factomd's recorded exchanges, and expects the devnet's node to answer alike. */
class TranscriptTest {
  private static final Duration MINUTE = Duration.ofSeconds(3);

  /** Where the real node's clock stood at a row: the block being built, times ten, plus minute. */
  private static final Map<String, Integer> CLOCK =
      Map.ofEntries(
          Map.entry("properties", 21),
          Map.entry("commit-chain", 22),
          Map.entry("chain-head/just-sealed", 31),
          Map.entry("funded-later/purchase", 41),
          Map.entry("minute-5/clock-before", 45),
          Map.entry("minute-9/clock-before", 49),
          Map.entry("minute-0/clock-before", 50),
          Map.entry("minute-1/clock-before", 51),
          Map.entry("chain-head/existing", 71),
          Map.entry("fct-low-fee/ack-later", 91));

  /** Rows that the node alone cannot answer alike, and why. */
  private static final Map<String, String> LEFT_OUT =
      Map.of(
          "heights",
          "entryheight lagged for a moment",
          "raw-data/positional-params",
          "factomd fails internally; the devnet says invalid params",
          "wrong-path",
          "HTTP routing is in DevnetTest",
          "trailing-slash",
          "HTTP routing is in DevnetTest",
          "fblock-by-height",
          "checked whole in a test of its own",
          "entry-credit-balance/hex-key",
          "the real node had not yet charged a commit sent moments before",
          "directory-block",
          "asked by a hash that covers the admin and credit blocks",
          "dblock-by-height/no-params",
          "the genesis block has a fixed date");

  /** Fields that depend on the exact time, or on the admin and credit blocks. */
  private static final Set<String> INCOMPARABLE =
      Set.of(
          "currenttime",
          "currentblockstarttime",
          "currentminutestarttime",
          "includedindirectoryblock",
          "dbhash",
          "headerhash",
          "bodymr",
          "prevfullhash",
          "rawdata");

  private Instant now = Instant.ofEpochSecond(1_797_621_759);

  @Test
  void answersAsTheRealNodeDid() throws IOException {
    SoftAssertions softly = new SoftAssertions();
    int compared = 0;
    try (LeaderNode node = new LeaderNode(MINUTE.multipliedBy(10), () -> now)) {
      JsonRpcHandler handler = new JsonRpcHandler(new NodeApi(node)::call);
      for (JsonNode row : leaderRows()) {
        String name = row.get("name").asString();
        advance(node, CLOCK.getOrDefault(name, 0));
        if (name.equals("chain-head/missing")) {
          node.submit(unrecordedFunding());
        }
        if (LEFT_OUT.containsKey(name) || name.startsWith("raw-data/directory-block")) {
          continue;
        }
        JsonNode request = row.get("request");
        Response reply =
            handler.answer(
                (request.isString() ? request.asString() : request.toString()).getBytes(UTF_8));
        softly.assertThat(reply.status()).as(name).isEqualTo(row.get("status").asInt());
        softly
            .assertThat(comparable(name, JsonMapper.shared().readTree(reply.body())))
            .as(name)
            .isEqualTo(comparable(name, row.get("response")));
        compared++;
      }
    }
    softly.assertAll();
    assertThat(compared).isEqualTo(293);
  }

  @Test
  void buildsTheRecordedFactoidBlock() throws IOException {
    JsonNode recorded = row("fblock-by-height").at("/response/result");
    JsonNode fields = recorded.get("fblock");
    FactoidBlockLayout block =
        new FactoidBlockLayout(
            Hash.parse(fields.get("prevkeymr").asString()),
            Hash.parse(fields.get("prevledgerkeymr").asString()),
            2,
            List.of(
                FactoidBlockLayout.coinbase(
                    Instant.ofEpochMilli(fields.at("/transactions/0/millitimestamp").asLong())),
                new FactoidBlockLayout.TimedTransaction(submitted("factoid-submit/ec-purchase"), 1),
                new FactoidBlockLayout.TimedTransaction(submitted("factoid-submit/burn"), 1),
                new FactoidBlockLayout.TimedTransaction(unrecordedFunding(), 2)));
    assertThat(JsonMapper.shared().readTree(JsonViews.factoidBlock(block).toString()))
        .isEqualTo(recorded);
  }

  private void advance(LeaderNode node, int place) {
    while (node.clock().height() * 10 + node.clock().minute() < place) {
      now = now.plus(MINUTE);
      node.nextMinute();
    }
  }

  private static JsonNode comparable(String name, JsonNode reply) {
    JsonNode copy = reply.deepCopy();
    if (copy.get("result") instanceof tools.jackson.databind.node.ArrayNode pending) {
      // The real node lists pending entries as its threads got to them, not as they were sent.
      List<JsonNode> sorted =
          pending.valueStream().sorted(Comparator.comparing(JsonNode::toString)).toList();
      pending.removeAll().addAll(sorted);
    }
    INCOMPARABLE.forEach(field -> blank(copy, field));
    if (name.startsWith("dblock-by-height") || name.equals("directory-block-head")) {
      blank(copy, "prevkeymr");
      for (JsonNode parent : copy.findParents("keymr")) {
        blankUnlessEntryBlock(parent);
      }
      copy.at("/result/dblock/dbentries").forEach(TranscriptTest::blankUnlessEntryBlock);
    }
    if (name.equals("transaction/factoid")
        || name.equals("transaction/burn")
        || name.equals("transaction/commit")) {
      blank(copy, "includedintransactionblock");
    }
    return copy;
  }

  private static void blankUnlessEntryBlock(JsonNode parent) {
    if (!parent.has("chainid") || parent.get("chainid").asString().startsWith("0".repeat(63))) {
      ((ObjectNode) parent).put("keymr", "?");
    }
  }

  /** Keeps only whether the field is there and empty. */
  private static void blank(JsonNode json, String field) {
    json.findParents(field)
        .forEach(p -> ((ObjectNode) p).put(field, p.get(field).asString().isEmpty()));
  }

  /** The payment that funded the error cases, cut from the block that holds it. */
  private static FactoidTransaction unrecordedFunding() throws IOException {
    JsonNode result = row("fblock-by-height").at("/response/result");
    JsonNode funding = result.at("/fblock/transactions/3");
    String raw = result.get("rawdata").asString();
    String signature = funding.at("/sigblocks/0/signatures/0").asString();
    int start = raw.indexOf("02%012x".formatted(funding.get("millitimestamp").asLong()));
    return FactoidTransaction.decode(
        ByteString.decodeHex(raw.substring(start, raw.indexOf(signature) + signature.length())));
  }

  private static FactoidTransaction submitted(String name) throws IOException {
    return FactoidTransaction.decode(
        ByteString.decodeHex(row(name).at("/request/params/transaction").asString()));
  }

  private static JsonNode row(String name) throws IOException {
    return leaderRows().stream()
        .filter(row -> row.get("name").asString().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static List<JsonNode> leaderRows() throws IOException {
    return Files.readAllLines(Path.of("../testdata/factomd/transcript.jsonl")).stream()
        .map(JsonMapper.shared()::readTree)
        .takeWhile(row -> !row.get("name").asString().startsWith("follower/"))
        .toList();
  }
}
