package pegminer.grader.fat2;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.factom.internal.SaltedContent;

/** Transactions from one address, which apply all together or not at all. */
public record Batch(List<Transaction> transactions) {
  /** The address of the all-zero private key, which PegNet keeps for minting and burning. */
  public static final FactoidAddress COINBASE =
      FactoidAddress.parse("FA1zT4aFpEvcnPqPCigB3fvGu4Q4mTXY22iiuV69DqE1pNhdF2MC");

  private static final Duration WINDOW = Duration.ofHours(12);

  public Batch {
    transactions = List.copyOf(transactions);
    List<FactoidAddress> senders = transactions.stream().map(Transaction::from).distinct().toList();
    if (senders.size() != 1) {
      throw new IllegalArgumentException(
          "a batch has at least one transaction, and all have one input address");
    }
    if (senders.contains(COINBASE)) {
      throw new IllegalArgumentException("the input is the all-zero key's address");
    }
  }

  /** Reads the content alone, and drops the transactions' metadata. */
  public static Batch decode(ByteString content) throws InvalidBatchException {
    return BatchJson.decode(content);
  }

  /**
   * Reads an entry, and checks its timestamp and signature.
   *
   * @param entryTime its block's time, plus a minute for each of its marker
   */
  public static Batch validate(Entry entry, Instant entryTime, TransactionRules rules)
      throws InvalidBatchException {
    Batch batch = decode(entry.content());
    Instant signed = timestampOf(entry);
    if (Duration.between(signed, entryTime).abs().compareTo(WINDOW) > 0) {
      throw new InvalidBatchException("its timestamp is over 12 hours from its block's");
    }
    List<ByteString> extIds = entry.extIds();
    Rcd.verify(
        extIds.get(1),
        extIds.get(2),
        message(extIds.get(0), entry.chainId(), entry.content()),
        rules.takesEcdsa());
    if (!extIds.get(1).sha256().sha256().equals(batch.from().rcdHash().bytes())) {
      throw new InvalidBatchException("it is signed by another key than the input address's");
    }
    return batch;
  }

  /** When an entry says that it was signed. */
  public static Instant timestampOf(Entry entry) throws InvalidBatchException {
    if (entry.extIds().size() != 3) {
      throw new InvalidBatchException("its ExtIDs are not a timestamp, an RCD and a signature");
    }
    String seconds = entry.extIds().getFirst().utf8();
    if (!seconds.matches("[-+]?0*+\\d{0,15}") || seconds.matches("[-+]?")) {
      throw new InvalidBatchException("its timestamp is not Unix seconds in decimal");
    }
    return Instant.ofEpochSecond(Long.parseLong(seconds));
  }

  public FactoidAddress from() {
    return transactions.getFirst().from();
  }

  public ByteString encode() {
    return BatchJson.encode(this);
  }

  /** The entry to publish on the network's transaction chain, within 12 hours of {@code now}. */
  public Entry sign(FactoidKey key, Hash chain, Instant now) {
    if (!key.address().equals(from())) {
      throw new IllegalArgumentException("the key is not that of the input address");
    }
    ByteString content = encode();
    ByteString timestamp = ByteString.encodeUtf8(Long.toString(now.getEpochSecond()));
    FactoidTransaction.Signature signature = key.sign(message(timestamp, chain, content));
    return new Entry(chain, List.of(timestamp, signature.rcd(), signature.bytes()), content);
  }

  /** The 0 is the signer's index, and there is only ever one signer. */
  private static ByteString message(ByteString timestamp, Hash chain, ByteString content) {
    return SaltedContent.digest(0, timestamp, chain.bytes(), content);
  }
}
