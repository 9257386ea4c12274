package pegminer.miner.farm;

import java.util.List;
import java.util.Optional;
import okio.ByteString;
import pegminer.factom.Hash;
import pegminer.miner.search.Find;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a worker tells the coordinator. All of it is a claim.
 *
 * @param worker made up by each run, and put in a subject that no other worker may read, so that
 *     none can pass for another
 * @param joining whether it wants the present order at once
 * @param hashes finished for this job so far
 */
record WorkerReport(
    String worker,
    String name,
    boolean joining,
    long hashrate,
    Optional<Hash> oprHash,
    long hashes,
    List<Find> finds) {
  static final int MOST_FINDS = 64;
  private static final long MOST_HASHRATE = 1_000_000_000L;
  private static final long MOST_HASHES = 10_000 * MOST_HASHRATE;

  /** Stands for a worker wherever others can see it. */
  static String tagOf(String worker) {
    return ByteString.encodeUtf8(worker).sha256().substring(0, 8).hex();
  }

  byte[] encode() {
    ObjectNode json =
        MessageCodec.message()
            // All that an older coordinator takes.
            .put("name", name.replaceAll("[^a-zA-Z0-9,]", ","))
            .put("joining", joining)
            .put("hashrate", hashrate)
            .put("hashes", hashes);
    if (!MessageCodec.NAME.matcher(name).matches()) {
      json.put("full_name", name);
    }
    oprHash.ifPresent(hash -> json.put("opr_hash", hash.toString()));
    ArrayNode array = json.putArray("finds");
    for (Find find : finds) {
      array
          .addObject()
          .put("nonce", find.nonce().hex())
          .put("difficulty", find.difficulty().toString());
    }
    return MessageCodec.bytes(json);
  }

  String subject() {
    return Channel.REPORTS + "." + worker;
  }

  static WorkerReport decode(String worker, byte[] bytes) throws MessageCodec.Unreadable {
    return MessageCodec.read(
        bytes,
        json -> {
          if (!MessageCodec.WORD.matcher(worker).matches()
              || !json.path("finds").isArray()
              || json.get("finds").size() > MOST_FINDS) {
            throw new IllegalArgumentException();
          }
          return new WorkerReport(
              worker,
              json.has("full_name")
                  ? MessageCodec.text(json, "full_name", MessageCodec.FULL_NAME)
                  : MessageCodec.text(json, "name", MessageCodec.NAME),
              json.path("joining").booleanValue(false),
              MessageCodec.number(json, "hashrate", 0, MOST_HASHRATE),
              MessageCodec.oprHash(json),
              MessageCodec.number(json, "hashes", 0, MOST_HASHES),
              json.get("finds").valueStream().map(WorkerReport::findIn).toList());
        });
  }

  private static Find findIn(JsonNode json) {
    String nonce = MessageCodec.text(json, "nonce", MessageCodec.NONCE);
    return new Find(ByteString.decodeHex(nonce), MessageCodec.difficulty(json, "difficulty"));
  }
}
