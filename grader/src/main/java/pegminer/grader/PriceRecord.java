package pegminer.grader;

import java.nio.ByteBuffer;
import java.util.List;
import okio.ByteString;
import pegminer.factom.Hash;

/** A decoded record: its content, and the proof of work that it claims. */
public final class PriceRecord {
  private final RawRecord raw;
  private final Opr opr;
  private final Hash oprHash;
  private final Difficulty difficulty;

  private PriceRecord(RawRecord raw, Opr opr) {
    this.raw = raw;
    this.opr = opr;
    this.oprHash = Hash.sha256(raw.content());
    this.difficulty = new Difficulty(raw.extIds().get(1).asByteBuffer().getLong());
  }

  /** The ExtIDs of the entry that publishes a record. */
  public static List<ByteString> extIds(ByteString nonce, Difficulty claim, OprVersion version) {
    byte[] difficulty = ByteBuffer.allocate(Long.BYTES).putLong(claim.bits()).array();
    return List.of(nonce, ByteString.of(difficulty), ByteString.of((byte) version.number()));
  }

  static PriceRecord decode(OprVersion version, RawRecord raw) throws InvalidRecordException {
    List<ByteString> extIds = raw.extIds();
    if (extIds.size() != 3 || extIds.get(1).size() != Long.BYTES || extIds.get(2).size() != 1) {
      throw new InvalidRecordException(Refusal.EXT_IDS);
    }
    int claimedVersion = Byte.toUnsignedInt(extIds.get(2).getByte(0));
    if (claimedVersion != version.number()) {
      throw new InvalidRecordException(
          Refusal.VERSION, claimedVersion + ", not " + version.number());
    }
    return new PriceRecord(raw, Opr.decode(version, raw.content()));
  }

  public Hash entryHash() {
    return raw.entryHash();
  }

  /** The entry hash's first eight bytes in hex, by which the next block's records name a winner. */
  public String shortHash() {
    return entryHash().bytes().substring(0, 8).hex();
  }

  public ByteString nonce() {
    return raw.extIds().getFirst();
  }

  /** The claimed difficulty, which is verified only for records that are graded. */
  public Difficulty difficulty() {
    return difficulty;
  }

  /** The SHA-256 of the content as published. */
  public Hash oprHash() {
    return oprHash;
  }

  public Opr opr() {
    return opr;
  }

  /** The entry as it was published. */
  public RawRecord raw() {
    return raw;
  }
}
