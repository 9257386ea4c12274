package pegminer.ledger;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.CreditAddress;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.grader.BlockRules;
import pegminer.grader.Grader;
import pegminer.grader.Network;
import pegminer.grader.Opr;
import pegminer.grader.OprVersion;
import pegminer.grader.PriceRecord;
import pegminer.grader.Prices;
import pegminer.grader.ProofOfWork;
import pegminer.grader.RawRecord;
import pegminer.grader.fat2.Batch;
import pegminer.grader.fat2.Transaction;
import pegminer.grader.staking.StakingRules;
import pegminer.ledger.rules.ChainBlock;
import pegminer.ledger.rules.LedgerStep;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;

/** Makes blocks for a ledger, at rising heights that need not be consecutive. */
final class ChainBuilder {
  static final List<FactoidKey> KEYS =
      Stream.of(
              "Fs34vwKZbJXjnurnGzborFtFDfjhC1LpiJVZy6zeDo8MadUDAwAJ",
              "Fs1dCe3bK6S3aKoEReid9bKDz61q1pcryGo3uTqNR6SFkmkE3pXn",
              "Fs2hxSDT4wfxTyumAU1iFdXHVdiHv9cVgU3eWvWT1q3Q9MbGtBGV",
              "Fs2mtKi13BXBqQ2Zn9v7yexkBXxxQjKySSgV4M7Y919B4E7wAwQi")
          .map(FactoidKey::parse)
          .toList();
  static final CreditAddress BURN =
      CreditAddress.parse("EC2BURNFCT2PEGNETooo1oooo1oooo1oooo1oooo1oooo19wthin");
  static final long WHOLE = OprVersion.UNITS;

  private static final ProofOfWork WORK =
      new ProofOfWork(new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(8))));
  private static final Grader GRADER = new Grader(WORK);

  final Network network;
  private Hash keyMr = Hash.ZERO;
  private List<String> winners = List.of();

  ChainBuilder(Network network) {
    this.network = network;
  }

  /** An address without a key. */
  static FactoidAddress address(int number) {
    return new FactoidAddress(Hash.sha256(ByteString.encodeUtf8("holder " + number)));
  }

  LedgerStep step() {
    return new LedgerStep(network, GRADER);
  }

  Draft at(int height) {
    return new Draft(height);
  }

  /** One block, before it is closed. */
  final class Draft {
    final int height;
    final List<RawRecord> stakes = new ArrayList<>();
    final List<ChainBlock.TimedEntry> transactions = new ArrayList<>();
    private final List<RawRecord> records = new ArrayList<>();
    private final List<FactoidTransaction> factoids = new ArrayList<>();
    private final Instant time;
    private final BlockRules rules;

    private Draft(int height) {
      this.height = height;
      this.time = Instant.ofEpochSecond(1_440_000_000 + 600L * height);
      this.rules = new BlockRules(height, network.versionAt(height).orElseThrow(), winners);
    }

    /** A record for each payee, on the same prices in base units. */
    void mine(List<String> payees, ToLongFunction<String> price) {
      OprVersion version = rules.version();
      for (String payee : payees) {
        ByteString content =
            new Opr(
                    payee,
                    "rig" + records.size() % 3,
                    height,
                    rules.previousWinners(),
                    prices(version, price))
                .encode(version);
        ByteString nonce = ByteString.encodeUtf8("n" + records.size());
        records.add(
            RawRecord.of(
                new Entry(
                    network.recordChain(),
                    PriceRecord.extIds(
                        nonce, WORK.difficulty(Hash.sha256(content), nonce), version),
                    content)));
      }
    }

    void stake(List<FactoidAddress> stakers, ToLongFunction<String> price) {
      StakingRules staking = StakingRules.at(network, height).orElseThrow();
      stakers.forEach(
          staker ->
              stakes.add(
                  RawRecord.of(
                      staking.sign(
                          network.stakingChain(),
                          staker,
                          KEYS.getFirst(),
                          prices(OprVersion.V5, price)))));
    }

    Entry submit(FactoidKey key, Transaction... batch) {
      Entry entry =
          new Batch(List.of(batch))
              .sign(key, network.transactionChain(), time.plusSeconds(transactions.size()));
      submit(entry);
      return entry;
    }

    void submit(Entry entry) {
      transactions.add(new ChainBlock.TimedEntry(entry, time.plusSeconds(60)));
    }

    /** It is a burn only if no credits are bought. */
    void burn(FactoidKey key, long factoshis, long forCredits) {
      factoids.add(
          FactoidTransaction.signed(
              time.plusSeconds(factoids.size()),
              key,
              factoshis,
              List.of(),
              List.of(new FactoidTransaction.Transfer<>(BURN, forCredits))));
    }

    ChainBlock close() {
      if (!records.isEmpty()) {
        winners = GRADER.grade(rules, records).winners();
      }
      Hash previous = keyMr;
      keyMr = Hash.sha256(ByteString.encodeUtf8("block " + height));
      return new ChainBlock(height, keyMr, previous, time, records, stakes, transactions, factoids);
    }

    private static Prices prices(OprVersion version, ToLongFunction<String> price) {
      return Prices.of(
          version.assets().stream()
              .map(asset -> BigDecimal.valueOf(price.applyAsLong(asset), 8))
              .toList());
    }
  }
}
