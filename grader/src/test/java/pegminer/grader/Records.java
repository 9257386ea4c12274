package pegminer.grader;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;

/** Valid records for tests to use or spoil. */
final class Records {
  static final ProofOfWork WORK =
      new ProofOfWork(new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(16))));
  static final BlockRules RULES = new BlockRules(7, OprVersion.V5, List.of());
  static final String ADDRESS = "FA2jK2HcLnRdS94dEcU27rF3meoJfpUcZPSinpb7AwQvPRY6RL1Q";

  private Records() {}

  static Opr opr(BlockRules rules) {
    Prices prices =
        Prices.of(Collections.nCopies(rules.version().assets().size(), new BigDecimal("1.5")));
    return new Opr(ADDRESS, "rig1", rules.height(), rules.previousWinners(), prices);
  }

  static RawRecord raw(OprVersion version, ByteString content) {
    return new RawRecord(
        Hash.ZERO, PriceRecord.extIds(ByteString.EMPTY, Difficulty.ZERO, version), content);
  }

  static List<Entry> mined(BlockRules rules, int count) {
    return mined(rules, count, 1);
  }

  /** Each record is the best of {@code tries} nonces. */
  static List<Entry> mined(BlockRules rules, int count, int tries) {
    ByteString content = opr(rules).encode(rules.version());
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                IntStream.range(i * tries, (i + 1) * tries)
                    .mapToObj(n -> ByteString.encodeUtf8("n" + n))
                    .map(nonce -> Map.entry(nonce, WORK.difficulty(Hash.sha256(content), nonce)))
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow())
        .map(best -> PriceRecord.extIds(best.getKey(), best.getValue(), rules.version()))
        .map(extIds -> new Entry(Network.TESTNET.recordChain(), extIds, content))
        .toList();
  }
}
