package pegminer.factom;

import java.time.Instant;
import java.util.Optional;
import okio.ByteString;
import pegminer.factom.internal.Decoder;
import pegminer.factom.internal.Ed25519Key;

/** The signed payment for an entry or a new chain, which a reveal then supplies. */
public final class Commit {
  private static final int CHAIN_FEE = 10;
  private static final int MAX_ENTRY_CREDITS = 10;
  private static final int CHAIN_COMMIT_SIZE = 200;

  private final ByteString bytes;
  private final ByteString signedPart;
  private final Instant time;
  private final Optional<Hash> chainIdHash;
  private final Hash entryHash;
  private final int credits;
  private final CreditAddress payer;

  private Commit(ByteString bytes) {
    this.bytes = bytes;
    Decoder in = new Decoder("the commit", bytes);
    in.expectVersion(0);
    time = in.millis();
    if (bytes.size() == CHAIN_COMMIT_SIZE) {
      chainIdHash = Optional.of(new Hash(in.digest()));
      in.digest(); // The weld, which covers() checks.
    } else {
      chainIdHash = Optional.empty();
    }
    entryHash = new Hash(in.digest());
    credits = (int) in.unsigned(1);
    int forEntry = credits - (chainIdHash.isPresent() ? CHAIN_FEE : 0);
    in.require(forEntry >= 1 && forEntry <= MAX_ENTRY_CREDITS, "pays an impossible amount");
    payer = new CreditAddress(in.bytes(Ed25519Key.PUBLIC_KEY_SIZE));
    ByteString signature = in.bytes(Ed25519Key.SIGNATURE_SIZE);
    in.expectEnd();
    signedPart = bytes.substring(0, bytes.size() - payer.publicKey().size() - signature.size());
    in.require(Ed25519Key.verify(payer.publicKey(), signedPart, signature), "is wrongly signed");
  }

  /** Pays for {@code entry}. The node drops a commit dated an hour or more from its own clock. */
  public static Commit ofEntry(Entry entry, CreditKey payer, Instant time) {
    return signed(body(entry, time, false, entry.cost()), payer);
  }

  /** Pays for the chain that {@code first} starts. */
  public static Commit ofChain(Entry first, CreditKey payer, Instant time) {
    return signed(body(first, time, true, first.cost() + CHAIN_FEE), payer);
  }

  /** Reads either kind of commit, and checks its signature. */
  public static Commit decode(ByteString bytes) {
    return new Commit(bytes);
  }

  public ByteString encode() {
    return bytes;
  }

  public Hash txid() {
    return Hash.sha256(signedPart);
  }

  public Instant time() {
    return time;
  }

  /** The double SHA-256 of the new chain's id; empty for the commit of an ordinary entry. */
  public Optional<Hash> chainIdHash() {
    return chainIdHash;
  }

  public Hash entryHash() {
    return entryHash;
  }

  public int credits() {
    return credits;
  }

  public CreditAddress payer() {
    return payer;
  }

  /** Whether this commit is for {@code entry} and pays enough for it. */
  public boolean covers(Entry entry) {
    boolean chain = chainIdHash.isPresent();
    return credits >= entry.cost() + (chain ? CHAIN_FEE : 0)
        && signedPart.equals(body(entry, time, chain, credits));
  }

  private static ByteString body(Entry entry, Instant time, boolean chain, int credits) {
    Hash entryHash = entry.hash();
    Encoder out = new Encoder().put(1, 0).putMillis(time);
    if (chain) {
      out.put(Hash.sha256d(entry.chainId().bytes()));
      out.put(Hash.sha256d(new Encoder().put(entryHash).put(entry.chainId()).finish()));
    }
    return out.put(entryHash).put(1, credits).finish();
  }

  private static Commit signed(ByteString body, CreditKey payer) {
    return new Commit(
        new Encoder().put(body).put(payer.address().publicKey()).put(payer.sign(body)).finish());
  }
}
