package pegminer.extras.fat;

import java.math.BigInteger;
import java.time.Instant;
import java.util.Optional;
import okio.Buffer;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;

/** What fatd answers with. */
public final class Fatd {
  private Fatd() {}

  /** A token, and the entry that issued it. */
  public record Issued(TokenName name, Issuance issuance, Hash entryHash, Instant time) {
    static Issued read(JsonNode json) {
      return new Issued(
          readName(json),
          TokenJson.readIssuance(json.required("issuance")),
          hash(json, "entryhash"),
          seconds(json, "timestamp"));
    }
  }

  /**
   * A valid transfer. fatd guesses {@code pending} from its time, and is often wrong where blocks
   * are short.
   */
  public record Recorded(TokenTransfer transfer, Hash entryHash, Instant time, boolean pending) {
    static Recorded read(JsonNode json) {
      return new Recorded(
          TokenJson.readTransfer(json.required("data")),
          hash(json, "entryhash"),
          seconds(json, "timestamp"),
          json.path("pending").booleanValue(false));
    }
  }

  /**
   * A token's totals, in base units or pieces.
   *
   * @param holders how many addresses have any
   */
  public record Statistics(
      BigInteger circulating, BigInteger burned, long transfers, long holders, Instant lastEntry) {
    static Statistics read(JsonNode json) {
      return new Statistics(
          TokenJson.whole(json.required("circulating")),
          TokenJson.whole(json.required("burned")),
          json.required("transactions").longValue(),
          json.path("nonzerobalances").longValue(0),
          Instant.ofEpochSecond(json.path("lasttxts").intValue(0)));
    }
  }

  /**
   * One piece of a FAT-1 token.
   *
   * @param owner empty once it is burned
   */
  public record Piece(
      BigInteger id, Optional<FactoidAddress> owner, Hash mintedBy, Optional<JsonNode> metadata) {
    static Piece read(JsonNode json) {
      return new Piece(
          TokenJson.whole(json.required("id")),
          json.path("owner").stringValueOpt().map(FactoidAddress::parse),
          hash(json, "creationtx"),
          json.optional("metadata"));
    }
  }

  /** The daemon's version, that of its API, and the four bytes that name its network. */
  public record Daemon(String version, String apiVersion, ByteString networkId) {
    static Daemon read(JsonNode json) {
      Buffer networkId = new Buffer();
      TokenJson.elements(json.required("factomnetworkid"))
          .forEach(part -> networkId.writeByte(part.intValue()));
      return new Daemon(
          json.required("fatdversion").asString(),
          json.required("apiversion").asString(),
          networkId.readByteString());
    }
  }

  /** The newest block that it has read, and the newest that its factomd has. */
  public record Progress(int height, int nodeHeight) {
    static Progress read(JsonNode json) {
      return new Progress(
          json.required("syncheight").intValue(), json.required("factomheight").intValue());
    }
  }

  static TokenName readName(JsonNode json) {
    return new TokenName(json.required("tokenid").stringValue(""), hash(json, "issuerid"));
  }

  /** The entry is checked against the hash that comes with it. */
  static Entry readEntry(Hash token, JsonNode json) {
    Entry entry =
        new Entry(
            token,
            TokenJson.elements(json.required("extids"))
                .map(id -> ByteString.decodeHex(id.stringValue("")))
                .toList(),
            ByteString.decodeHex(json.required("content").stringValue("")));
    if (!entry.hash().equals(hash(json, "entryhash"))) {
      throw new IllegalArgumentException("an entry does not match its hash");
    }
    return entry;
  }

  static Hash hash(JsonNode json, String key) {
    return Hash.parse(json.required(key).stringValue(""));
  }

  private static Instant seconds(JsonNode json, String key) {
    return Instant.ofEpochSecond(
        Math.clamp(json.required(key).longValue(), 0, Instant.MAX.getEpochSecond()));
  }
}
