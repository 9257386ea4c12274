package pegminer.grader;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import pegminer.factom.Entry;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import pegminer.grader.staking.StakingBlock;
import pegminer.grader.staking.StakingRecord;
import pegminer.grader.staking.StakingRules;
import tools.jackson.databind.JsonNode;

class StakingTest {
  static List<BlockFile> vectors() throws IOException {
    return BlockFile.allIn(Path.of("../testdata/vectors/staking"));
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void aBlockIsGradedBitForBit(BlockFile file) {
    StakingRules rules =
        StakingRules.at(Network.MAINNET, file.json().get("Height").asInt()).orElseThrow();
    JsonNode expected = file.json().get("Expected");

    StakingBlock block = StakingBlock.grade(rules, file.entries());

    assertThat(rules.version()).isEqualTo(file.json().get("Version").asInt());
    assertThat(block.valid())
        .map(record -> record.entryHash().toString())
        .isEqualTo(texts(expected.get("valid")));
    assertThat(block.winners())
        .map(record -> record.entryHash().toString())
        .isEqualTo(texts(expected.get("winners")));
    assertThat(block.graded())
        .map(
            placed ->
                "%s %s %016x %d"
                    .formatted(
                        placed.record().entryHash(),
                        placed.record().payee(),
                        Double.doubleToLongBits(placed.grade()),
                        placed.payout()))
        .isEqualTo(
            expected
                .get("graded")
                .valueStream()
                .map(
                    placed ->
                        Stream.of("hash", "address", "grade_bits", "payout")
                            .map(key -> placed.get(key).asString())
                            .collect(Collectors.joining(" ")))
                .toList());
    assertThat(
            block.winners().stream()
                .limit(1)
                .flatMap(
                    first ->
                        IntStream.range(0, 62)
                            .mapToObj(asset -> Long.toUnsignedString(first.prices().units(asset)))))
        .isEqualTo(texts(expected.path("rates")));
  }

  @Test
  void ourContentIsTheGoStakersByteForByte() throws Exception {
    BlockFile file = vectors().get(1);
    StakingRules rules = new StakingRules(file.json().get("Height").asInt(), 6);
    RawRecord theirs = file.entries().getFirst();
    StakingRecord record = rules.validate(theirs);

    Entry ours =
        rules.sign(
            Network.MAINNET.stakingChain(), record.payee(), FactoidKey.random(), record.prices());

    assertThat(ours.content()).isEqualTo(theirs.content());
    assertThat(rules.validate(RawRecord.of(ours)).payee()).isEqualTo(record.payee());
    assertThat(StakingRecord.stakerOf(RawRecord.of(ours))).contains(record.payee());
    assertThat(ours.chainId())
        .hasToString("d5e395125335a21cef0ceca528168e87fe929fdac1f156870c1b1be6502448b4");
  }

  @Test
  void onlyTheFirstFiftyCompete() {
    StakingRules rules = new StakingRules(9, 7);
    // The last ten agree exactly, and would win if they competed.
    List<RawRecord> entries =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    Prices.of(Collections.nCopies(62, BigDecimal.valueOf(i >= 50 ? 125 : 100 + i))))
            .map(prices -> RawRecord.of(rules.sign(Hash.ZERO, FactoidKey.random(), prices)))
            .toList();

    assertThat(StakingBlock.grade(rules, entries).graded().subList(50, 60))
        .allMatch(placed -> placed.payout() == 0 && placed.grade() == 0)
        .map(placed -> placed.record().entryHash())
        .isEqualTo(entries.subList(50, 60).stream().map(RawRecord::entryHash).toList());
  }

  @ParameterizedTest
  @CsvSource({"258795,", "258796, 5", "260117, 5", "260118, 6", "274035, 6", "274036, 7"})
  void eachVersionHasItsHeights(int height, Integer version) {
    assertThat(StakingRules.at(Network.MAINNET, height).map(StakingRules::version))
        .isEqualTo(Optional.ofNullable(version));
    assertThat(StakingRules.at(Network.TESTNET, height)).contains(new StakingRules(height, 7));
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asString).toList();
  }
}
