package pegminer.grader;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import pegminer.factom.fuzz.FuzzedParser;
import pegminer.factom.fuzz.Fuzzer;
import pegminer.grader.fat2.Batch;
import pegminer.grader.fat2.InvalidBatchException;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.fat2.Transaction;
import pegminer.grader.fat2.TransactionRules;
import pegminer.grader.staking.StakingBlock;
import pegminer.grader.staking.StakingRules;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;

/** What reads the entries of PegNet's chains. */
enum GraderParsers implements FuzzedParser {
  /** A FAT-2 batch, as an entry and as content alone. */
  BATCH {
    @Override
    public void accept(byte[] input) {
      try {
        Entry entry =
            Fuzzer.parsed(ByteString.of(input), Entry::decode)
                .orElse(new Entry(Hash.ZERO, List.of(), ByteString.EMPTY));
        Batch batch = Batch.decode(entry.content());
        assertThat(Batch.decode(batch.encode())).isEqualTo(batch);
        assertThat(Batch.validate(entry, Instant.EPOCH, new TransactionRules(Network.TESTNET, 1)))
            .isEqualTo(batch);
      } catch (InvalidBatchException e) {
        assertThat(e.getMessage()).isNotBlank();
      }
    }

    @Override
    public Stream<byte[]> seeds() {
      FactoidKey key = FactoidKey.random();
      Ticker peg = new Ticker("PEG");
      return Stream.of(
              new Transaction.Conversion(key.address(), 1, peg, new Ticker("pUSD")),
              new Transaction.Transfer(
                  key.address(), 1, peg, List.of(new Transaction.Output(key.address(), 1))))
          .map(
              transaction ->
                  new Batch(List.of(transaction))
                      .sign(key, Hash.ZERO, Instant.EPOCH)
                      .encode()
                      .toByteArray());
    }
  },

  /** A record's content, as JSON and as protobuf, through the whole grader. */
  RECORD {
    @Override
    public void accept(byte[] input) {
      for (OprVersion version : List.of(OprVersion.V1, OprVersion.V5)) {
        RawRecord raw =
            new RawRecord(
                Hash.ZERO,
                PriceRecord.extIds(ByteString.EMPTY, Difficulty.ZERO, version),
                ByteString.of(input));
        assertThat(GRADER.grade(new BlockRules(7, version, List.of()), List.of(raw)).entries())
            .hasSize(1);
      }
    }

    @Override
    public Stream<byte[]> seeds() {
      return Stream.of(OprVersion.V1, OprVersion.V5)
          .map(version -> record(version, 7).toByteArray());
    }
  },

  /** An entry on the staking chain. */
  STAKE {
    @Override
    public void accept(byte[] input) {
      try {
        assertThat(
                StakingBlock.grade(
                        new StakingRules(7, 7),
                        List.of(RawRecord.of(Entry.decode(ByteString.of(input)))))
                    .winners())
            .isEmpty();
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageMatching("(the entry|an entry|an ExtID) .*");
      }
    }

    @Override
    public Stream<byte[]> seeds() {
      Prices prices = Prices.of(Collections.nCopies(62, BigDecimal.ONE));
      return Stream.of(
          new StakingRules(7, 7)
              .sign(Hash.ZERO, FactoidKey.random(), prices)
              .encode()
              .toByteArray());
    }
  };

  private static final Grader GRADER =
      new Grader(new ProofOfWork(new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(8)))));

  private static ByteString record(OprVersion version, int height) {
    Prices prices = Prices.of(Collections.nCopies(version.assets().size(), BigDecimal.TEN));
    List<String> winners = new BlockRules(height, version, List.of()).previousWinners();
    return new Opr(new FactoidAddress(Hash.ZERO).toString(), "a", height, winners, prices)
        .encode(version);
  }
}
