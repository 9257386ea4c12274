package pegminer.devnet;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import okio.ByteString;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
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
final class RivalMiners {
  private static final int COUNT = 30;
  private static final int PER_MINUTE = 5;
  private static final int NONCES = 64;
  private static final int HISTORY_NONCES = 2;
  private static final int INPUT_BYTES = 32 + Integer.BYTES;

  /** Well inside grading's 1% band. */
  private static final double NOISE = 0.003;

  private static final OprVersion VERSION = Devnet.NETWORK.versionAt(0).orElseThrow();
  private static final Hash CHAIN = Devnet.NETWORK.recordChain();

  private final List<FactoidAddress> addresses;
  private final CreditKey payer = CreditKey.random();
  private final SplittableRandom random;
  private final LeaderNode node;
  private final SyntheticPrices syntheticPrices;
  private final Grader grader;
  private final BatchHasher hasher;
  private BlockRules rules = new BlockRules(1, VERSION, List.of());

  RivalMiners(
      LeaderNode node, SyntheticPrices syntheticPrices, LxrHash hash, SplittableRandom random) {
    this.random = random;
    this.addresses =
        random
            .longs(COUNT)
            .mapToObj(n -> new FactoidAddress(Hash.sha256(ByteString.encodeUtf8(Long.toString(n)))))
            .toList();
    this.node = node;
    this.syntheticPrices = syntheticPrices;
    this.grader = new Grader(new ProofOfWork(hash));
    this.hasher = Kernel.SCALAR.newHasher(hash, NONCES);
  }

  /** Mines whole blocks from minute 1 on, as fast as may be: with little work, and unpaid. */
  void playHistory(int blocks) {
    for (int minute = 0; minute < blocks * BlockClock.MINUTES; minute++) {
      minedThisMinute(HISTORY_NONCES).forEach(entry -> node.admit(entry.hash(), entry));
      node.nextMinute();
    }
  }

  /** Called once in every minute. */
  void playMinute() {
    for (Entry entry : minedThisMinute(NONCES)) {
      node.grant(payer.address(), entry.cost());
      node.commit(Commit.ofEntry(entry, payer, node.clock().nodeTime()));
      node.reveal(entry);
    }
  }

  private List<Entry> minedThisMinute(int nonces) {
    BlockClock clock = node.clock();
    if (clock.minute() == 0) {
      return List.of();
    }
    while (rules.height() < clock.height()) {
      List<RawRecord> entries = node.entriesAt(rules.height(), CHAIN);
      rules = new BlockRules(rules.height() + 1, VERSION, grader.grade(rules, entries).winners());
    }
    int first = (clock.minute() - 1) * PER_MINUTE;
    return IntStream.range(first, Math.min(COUNT, first + PER_MINUTE))
        .mapToObj(rival -> mine(record(rival).encode(VERSION), nonces))
        .toList();
  }

  private Opr record(int rival) {
    List<BigDecimal> prices =
        VERSION.assets().stream()
            .map(asset -> BigDecimal.valueOf(syntheticPrices.dollars(asset) * skew(asset)))
            .toList();
    return new Opr(
        addresses.get(rival).toString(),
        "rival" + (rival + 1),
        rules.height(),
        rules.previousWinners(),
        Prices.of(prices));
  }

  private double skew(String asset) {
    return syntheticPrices.traded().contains(asset) ? 1 + random.nextDouble(-NOISE, NOISE) : 1;
  }

  private Entry mine(ByteString content, int nonces) {
    byte[] oprHash = content.sha256().toByteArray();
    ByteBuffer inputs = ByteBuffer.allocate(nonces * INPUT_BYTES);
    IntStream.range(0, nonces).forEach(nonce -> inputs.put(oprHash).putInt(nonce));
    long[] words = new long[nonces];
    hasher.leadingWords(inputs.array(), INPUT_BYTES, nonces, words);
    int best = 0;
    for (int nonce = 1; nonce < nonces; nonce++) {
      if (Long.compareUnsigned(words[nonce], words[best]) > 0) {
        best = nonce;
      }
    }
    ByteString nonce =
        ByteString.of(inputs.array(), best * INPUT_BYTES + oprHash.length, Integer.BYTES);
    return new Entry(
        CHAIN, PriceRecord.extIds(nonce, new Difficulty(words[best]), VERSION), content);
  }
}
