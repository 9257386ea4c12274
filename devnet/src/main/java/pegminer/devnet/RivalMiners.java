package pegminer.devnet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import okio.Buffer;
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
import pegminer.grader.ProofOfWork;
import pegminer.grader.RawRecord;
import pegminer.lxrhash.LxrHash;

/**
 * Thirty weak miners. That is enough for every block to have winners, and for some rivals to lose.
 */
final class RivalMiners {
  private static final int COUNT = 30;

  private static final int HISTORY_NONCES = 2;

  private static final OprVersion VERSION = Devnet.NETWORK.versionAt(0).orElseThrow();
  private static final Hash CHAIN = Devnet.NETWORK.recordChain();

  private final List<FactoidAddress> addresses;
  private final CreditKey payer = CreditKey.random();
  private final SplittableRandom random;
  private final LeaderNode node;
  private final SyntheticPrices syntheticPrices;
  private final Grader grader;
  private final ProofOfWork work;
  private final Devnet.Plan plan;

  /** The rest of the present block's, soonest first. */
  private final Deque<Turn> turns = new ArrayDeque<>();

  private BlockRules rules = new BlockRules(1, VERSION, List.of());

  /** {@code time} is in minutes from the block's start. */
  private record Turn(int rival, double time) {}

  RivalMiners(
      LeaderNode node,
      SyntheticPrices syntheticPrices,
      LxrHash hash,
      Devnet.Plan plan,
      SplittableRandom random) {
    this.plan = plan;
    this.random = random;
    this.addresses =
        random
            .longs(COUNT)
            .mapToObj(n -> new FactoidAddress(Hash.sha256(ByteString.encodeUtf8(Long.toString(n)))))
            .toList();
    this.node = node;
    this.syntheticPrices = syntheticPrices;
    this.work = new ProofOfWork(hash);
    this.grader = new Grader(work);
  }

  List<FactoidAddress> addresses() {
    return addresses;
  }

  /** Mines whole blocks from minute 1 on, as fast as may be: with little work, and unpaid. */
  void playHistory(int blocks) {
    for (int minute = 0; minute < blocks * BlockClock.MINUTES; minute++) {
      beginMinute();
      minedBy(1, HISTORY_NONCES).forEach(entry -> node.admit(entry.hash(), entry));
      node.nextMinute();
    }
  }

  /** Once the last block can be read, grades it and plans this one. */
  void beginMinute() {
    BlockClock clock = node.clock();
    if (clock.minute() != 1) {
      return;
    }
    while (rules.height() < clock.height()) {
      List<RawRecord> entries = node.entriesAt(rules.height(), CHAIN);
      rules = new BlockRules(rules.height() + 1, VERSION, grader.grade(rules, entries).winners());
    }
    // After a restart, a height is begun again.
    turns.clear();
    List<Turn> planned = new ArrayList<>();
    for (int rival = 0; rival < COUNT; rival++) {
      // Every third goes together with the one before, which mixes their order.
      boolean together =
          rival % 3 == 2 && planned.getLast().time() < RivalTiming.LAST_MOMENT_BEGINS;
      planned.add(
          new Turn(
              rival, together ? planned.getLast().time() : plan.rivals().timeOf(rival, random)));
    }
    planned.stream().sorted(Comparator.comparingDouble(Turn::time)).forEach(turns::add);
  }

  /** The share of the present minute at which the next rival submits, if that is in this minute. */
  OptionalDouble nextShare() {
    int minute = node.clock().minute();
    return turns.isEmpty() || minute == 0 || turns.getFirst().time() >= minute + 1
        ? OptionalDouble.empty()
        : OptionalDouble.of(turns.getFirst().time() - minute);
  }

  /**
   * Submits for all whose time has come by this share of the minute. Entries are listed as pending
   * in the order of their commits, and stand in the block in that of their reveals, so the two
   * differ.
   */
  void submitUntil(double share) {
    List<Entry> entries = minedBy(share, plan.nonces());
    for (Entry entry : entries) {
      node.grant(payer.address(), entry.cost());
      node.commit(Commit.ofEntry(entry, payer, node.clock().nodeTime()));
    }
    entries.reversed().forEach(node::reveal);
  }

  private List<Entry> minedBy(double share, int nonces) {
    List<Entry> entries = new ArrayList<>();
    while (nextShare().stream().anyMatch(next -> next <= share)) {
      entries.add(mine(record(turns.removeFirst().rival()).encode(VERSION), nonces));
    }
    return entries;
  }

  private Opr record(int rival) {

    return new Opr(
        addresses.get(rival).toString(),
        "rival" + (rival + 1),
        rules.height(),
        rules.previousWinners(),
        syntheticPrices.asARivalHasThem(random));
  }

  private Entry mine(ByteString content, int nonces) {
    Hash oprHash = Hash.sha256(content);
    Map.Entry<ByteString, Difficulty> best =
        IntStream.range(0, nonces)
            .mapToObj(number -> new Buffer().writeInt(number).readByteString())
            .map(nonce -> Map.entry(nonce, work.difficulty(oprHash, nonce)))
            .max(Map.Entry.comparingByValue())
            .orElseThrow();
    return new Entry(CHAIN, PriceRecord.extIds(best.getKey(), best.getValue(), VERSION), content);
  }
}
