package pegminer.devnet;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.devnet.Archive.Kind;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.EntryBlock;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.grader.BlockRules;
import pegminer.grader.Difficulty;
import pegminer.grader.Grader;
import pegminer.grader.Opr;
import pegminer.grader.OprVersion;
import pegminer.grader.PriceRecord;
import pegminer.grader.Prices;
import pegminer.grader.ProofOfWork;
import pegminer.grader.RawRecord;
import pegminer.lxrhash.BatchHasher;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.LxrHash;

/**
 * Thirty weak miners, five of whom submit in each of minutes 1 to 6. That is enough for every block
 * to have winners, and for some rivals to lose.
 */
final class Rivals {
  private static final int COUNT = 30;
  private static final int PER_MINUTE = 5;
  private static final int NONCES = 64;
  private static final int INPUT_BYTES = 32 + Integer.BYTES;

  /** Well inside grading's 1% band. */
  private static final double NOISE = 0.003;

  private static final OprVersion VERSION = Devnet.NETWORK.versionAt(0).orElseThrow();
  private static final Hash CHAIN = Devnet.NETWORK.recordChain();

  private final List<FactoidAddress> addresses =
      Stream.generate(() -> FactoidKey.random().address()).limit(COUNT).toList();
  private final CreditKey payer = CreditKey.random();
  private final SplittableRandom random = new SplittableRandom();
  private final Node node;
  private final Market market;
  private final Grader grader;
  private final BatchHasher hasher;
  private BlockRules rules = new BlockRules(1, VERSION, List.of());

  Rivals(Node node, Market market, LxrHash hash) {
    this.node = node;
    this.market = market;
    this.grader = new Grader(new ProofOfWork(hash));
    this.hasher = Kernel.SCALAR.newHasher(hash, NONCES);
  }

  /** Called once in every minute. */
  void playMinute() {
    BlockClock clock = node.clock();
    if (clock.minute() == 0) {
      return;
    }
    while (rules.height() < clock.height()) {
      List<RawRecord> entries = node.locked(() -> entriesAt(rules.height()));
      rules = new BlockRules(rules.height() + 1, VERSION, grader.grade(rules, entries).winners());
    }
    int first = (clock.minute() - 1) * PER_MINUTE;
    for (int rival = first; rival < Math.min(COUNT, first + PER_MINUTE); rival++) {
      Entry entry = mine(record(rival).encode(VERSION));
      node.grant(payer.address(), entry.cost());
      node.commit(Commit.ofEntry(entry, payer, clock.nodeTime()));
      node.reveal(entry);
    }
  }

  private Opr record(int rival) {
    List<BigDecimal> prices =
        VERSION.assets().stream()
            .map(asset -> BigDecimal.valueOf(market.dollars(asset) * skew(asset)))
            .toList();
    return new Opr(
        addresses.get(rival).toString(),
        "rival" + (rival + 1),
        rules.height(),
        rules.previousWinners(),
        Prices.of(prices));
  }

  private double skew(String asset) {
    return market.traded().contains(asset) ? 1 + random.nextDouble(-NOISE, NOISE) : 1;
  }

  private Entry mine(ByteString content) {
    byte[] oprHash = content.sha256().toByteArray();
    ByteBuffer inputs = ByteBuffer.allocate(NONCES * INPUT_BYTES);
    IntStream.range(0, NONCES).forEach(nonce -> inputs.put(oprHash).putInt(nonce));
    long[] words = new long[NONCES];
    hasher.leadingWords(inputs.array(), INPUT_BYTES, NONCES, words);
    int best = 0;
    for (int nonce = 1; nonce < NONCES; nonce++) {
      if (Long.compareUnsigned(words[nonce], words[best]) > 0) {
        best = nonce;
      }
    }
    ByteString nonce =
        ByteString.of(inputs.array(), best * INPUT_BYTES + oprHash.length, Integer.BYTES);
    return new Entry(
        CHAIN, PriceRecord.extIds(nonce, new Difficulty(words[best]), VERSION), content);
  }

  private List<RawRecord> entriesAt(int height) {
    Optional<Hash> keyMr = node.history.directoryBlock(height).orElseThrow().entryBlockOf(CHAIN);
    return keyMr.stream()
        .flatMap(
            found -> EntryBlock.decode(archived(found, Kind.ENTRY_BLOCK)).entryHashes().stream())
        .map(hash -> RawRecord.of(Entry.decode(archived(hash, Kind.ENTRY))))
        .toList();
  }

  private ByteString archived(Hash hash, Kind kind) {
    return node.archive.find(hash, kind).orElseThrow().bytes();
  }
}
