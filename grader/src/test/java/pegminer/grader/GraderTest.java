package pegminer.grader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import okio.ByteString;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import pegminer.factom.Hash;
import pegminer.lxrhash.BuildProgress;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import tools.jackson.databind.JsonNode;

class GraderTest {
  static List<BlockFile> vectors() throws IOException {
    List<BlockFile> files = BlockFile.allIn(Path.of("../testdata/vectors/grading"));
    assertThat(files).hasSize(26);
    return files;
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void agreesWithPegnetdBitForBit(BlockFile file) {
    GradedBlock block = new Grader(Records.WORK).grade(file.rules(), file.entries());

    assertThat(block.rules().version().number()).isEqualTo(file.json().get("Version").asInt());
    for (int i = 0; i < block.entries().size(); i++) {
      JsonNode entry = file.json().get("Entries").get(i);
      assertThat(block.entries().get(i).refusal().isEmpty())
          .as(entry.path("Case").asString("an ordinary record"))
          .isEqualTo(entry.get("Valid").asBoolean());
    }
    assertThat(block.graded())
        .map(
            p ->
                p.record().entryHash()
                    + " "
                    + HexFormat.of().toHexDigits(Double.doubleToRawLongBits(p.grade()))
                    + " "
                    + p.payout())
        .isEqualTo(
            file.json()
                .path("Graded")
                .valueStream()
                .map(
                    g ->
                        g.get("Hash").asString()
                            + " "
                            + g.get("GradeBits").asString()
                            + " "
                            + g.get("Payout"))
                .toList());
    assertThat(block.winners()).isEqualTo(file.strings("Winners"));
  }

  @Test
  @Tag("full-table")
  @Timeout(3600)
  void givesThePaidWinnersOfRealBlocks() throws IOException {
    Path folder = Path.of("../../shared/mainnet-blocks");
    assumeTrue(Files.isDirectory(folder), "the main network's blocks are not beside this checkout");
    Path tables = Path.of(System.getProperty("user.home"), ".lxrhash");
    Grader grader =
        new Grader(
            new ProofOfWork(
                new LxrHash(Table.open(TableSpec.PEGNET, tables, BuildProgress.SILENT))));
    List<Integer> validCounts = new ArrayList<>();
    for (BlockFile file : BlockFile.allIn(folder)) {
      GradedBlock block = grader.grade(file.rules(), file.entries());
      assertThat(block.winners()).as(file.name()).isEqualTo(file.strings("Winners"));
      validCounts.add(block.valid().size());
    }
    assertThat(validCounts).containsExactly(504, 184, 94, 189);
  }

  @Test
  void hashesOnlyTheBestFiftyAndOneMoreForEachLiar() {
    List<Integer> batches = new ArrayList<>();
    GradedBlock block = counting(batches).grade(Records.RULES, blockWithLiars(3));
    assertThat(batches).containsExactly(50, 3);
    assertThat(block.graded()).hasSize(50);
  }

  @Test
  void falseClaimsChangeNeitherTheWinnersNorTheFloor() {
    GradedBlock honest = new Grader(Records.WORK).grade(Records.RULES, blockWithLiars(0));
    GradedBlock flooded = new Grader(Records.WORK).grade(Records.RULES, blockWithLiars(2000));
    assertThat(flooded.winners()).isEqualTo(honest.winners());
    assertThat(flooded.effort()).isPresent().isEqualTo(honest.effort());
  }

  @Property(tries = 40, seed = "5")
  void piecesGradeAsTheWholeBlockDoes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 120) int piece) {
    List<RawRecord> entries = blockWithLiars(60);
    // Twins, of which the first may be the false one.
    for (RawRecord entry : List.copyOf(entries.subList(0, 80))) {
      ByteString nonce = entry.extIds().getFirst();
      entries.add(
          new RawRecord(
              Hash.sha256(nonce),
              PriceRecord.extIds(nonce, Difficulty.ZERO, OprVersion.V5),
              entry.content()));
    }
    Collections.shuffle(entries, new Random(seed));
    Grader grader = new Grader(Records.WORK);
    BlockGrading grading = grader.begin(Records.RULES);
    entries.stream().gather(Gatherers.windowFixed(piece)).forEach(grading::add);
    assertThat(ranked(grading.finish(false)))
        .hasSize(50)
        .isEqualTo(ranked(grader.grade(Records.RULES, entries)));
  }

  @ParameterizedTest
  @CsvSource({
    "30, 8, 40, 64, true",
    "30, 64, 200, 1, false",
    "10, 512, 100, 1, false",
    "3, 2000, 30, 8, true",
    "0, 1, 1, 1, true",
    "0, 1, 0, 1, false"
  })
  void aBlockIsDisputedByWorkNotByNumbersOrLuck(
      int agreeing, int theirTries, int dissenting, int dissentersTries, boolean disputed) {
    BlockRules other = new BlockRules(7, OprVersion.V5, Collections.nCopies(25, "ab".repeat(8)));
    List<RawRecord> entries =
        Stream.concat(
                Records.mined(Records.RULES, agreeing, theirTries).stream(),
                Records.mined(other, dissenting, dissentersTries).stream())
            .map(RawRecord::of)
            .toList();
    assertThat(new Grader(Records.WORK).grade(Records.RULES, entries).isDisputed())
        .isEqualTo(disputed);
  }

  @Test
  void falseClaimsDisputeNothing() {
    BlockRules other = new BlockRules(7, OprVersion.V5, Collections.nCopies(25, "ab".repeat(8)));
    assertThat(
            new Grader(Records.WORK)
                .grade(other, blockWithLiars(100).subList(200, 300))
                .isDisputed())
        .isFalse();
  }

  private static List<Hash> ranked(GradedBlock block) {
    return block.graded().stream().map(placed -> placed.record().entryHash()).toList();
  }

  private static Grader counting(List<Integer> batches) {
    return new Grader(
        records -> {
          batches.add(records.size());
          return Records.WORK.truthful(records);
        });
  }

  private static List<RawRecord> blockWithLiars(int liars) {
    List<RawRecord> entries = new ArrayList<>();
    Records.mined(Records.RULES, 200).forEach(entry -> entries.add(RawRecord.of(entry)));
    ByteString content = entries.getFirst().content();
    IntStream.range(0, liars)
        .mapToObj(i -> ByteString.encodeUtf8("liar" + i))
        .map(
            n ->
                new RawRecord(
                    Hash.sha256(n),
                    PriceRecord.extIds(n, new Difficulty(-1), OprVersion.V5),
                    content))
        .forEach(entries::add);
    return entries;
  }
}
