package pegminer.polling;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceHistoryTest extends OracleScenario {
  /** Each block is its quotes, then after @ the winners' price in the block before. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a crash that all agree on        | XBT | 100 100 100, 60 60.1 60 @100, 30 30 30 @60 | 100 60 30
      one in which they differ         | XBT | 100 100 100, 60 63 65 @100                 | 100 63
      two against the dailies          | EUR | 100 100 100d 100d, 80 80 100d 100d @100    | 100 80
      winners who missed a crash       | XBT | 100 100, 60 60 @100, 60 60 @100, 60 60 @100, 60 60 @100 | 100 60 60 60 60
      winners who keep to the dailies  | EUR | 90 90 100d, 90 90 100d @100, 90 90 100d @100, 90 90 100d @100 | 90 90 90 90
      two that differ, by the winners  | XBT | 101.6 100.1 @100                           | 100.1
      the same, by our last price      | XBT | 100 100, 101.6 100.1, 101.7 100.2          | 100 100.1 100.2
      a lone move that is plausible    | XBT | 100, 108 @100                              | 100 108
      a lone spike                     | XBT | 100, 1000000 @100, 101 @100                | 100 100 101
      a lone jump that the winners saw | XBT | 100, 60 @100, 61 @60                       | 100 100 61
      one that they never see          | XBT | 100, 60 @100, 60 @100, 60 @100, 60 @100, 60 @100, 100 @100 | 100 100 100 100 none none 100
      one that lasts, with no winners  | XBT | 100, 60, 60, 60                            | 100 100 100 60
      erratic jumps do not last        | XBT | 100, 60, 600, 6                            | 100 100 100 100
      a jump against a moving source   | XBT | 100 100, 60 101, 60 100, 60 101, 60 100    | 100 101 100 101 100
      our own error is corrected       | XBT | 500 @100, 100 @100                         | 500 100
      the winners' price is not copied | XBT | 105 @100, 105 @100, 105 @100, 105 @100     | 105 105 105 105
      a lone live quote on the move    | EUR | 100 100d 100d @100, 101.5 100d 100d @100, 103 100d 100d @101.5 | 100 101.5 103
      a lone live quote that is off    | EUR | 91.7 100d 100.1d @100                      | 100
      one that turns out to be off     | EUR | 100 100d @100, 101.5 100d @100, 101.5 100d @100 | 100 101.5 100
      the better daily quote           | EUR | down 101.2d 100.6d @100                    | 100.6
      dailies that agree go by order   | EUR | down 100.2d 100d @100                      | 100.2
      a pegged price is not frozen     | EUR | 100 100, 100 101.5, 100 101.52, 100 101.49, 100 101.53 | 100 100 100 100 100
      a frozen source, with no winners | XBT | 100 100, 100 100.3, 100 100.6, 100 100.9   | 100 100 100 100.9
      a frozen source that winners follow | XBT | 100 100 100, 100 102 102 @100, 100 102 102 @100, 100 102 102 @100, 100 60 60 @100 | 100 102 102 102 60
      a crash with one source demoted  | XBT | 100 102 100, 100 102 100 @100, 100 100 100 @100, 60 60.5 100.1 @100 | 100 100 100 60.5
      our error yields to three sources | EUR | 108 down 100d 100d, 108 100 100d 100d       | 108 100
      a lasting jump against a daily   | EUR | 100 100d, 9000 100d, 9000 100d, 9000 100d, 9000 100d | 100 100 100 100 100
      one that froze before a crash    | XBT | 100 100, 100 70, 100 71, 100 72, 100 73, 100 74 | 100 100 100 72 73 74
      no winners, so no place earned   | XBT | 105 100 @100, 105 100 @100, 105 100 @100, 105 100, 105 100, 105 100, 100.2 100 | 100 100 100 100 100 100 100
      a wrong majority is demoted      | XBT | 102 102 100, 102 102 100 @100, 102 102 100 @100 | 102 102 100
      """)
  void choosesByHistoryAndInventsNothing(
      String name, String asset, String blocks, String published) {
    assertThat(Stream.of(blocks.split(",")).map(step -> published(nextBlock(asset, step))).toList())
        .as(name)
        .containsExactly(published.split(" ", -1));
  }

  @Test
  void aWithheldJumpIsReported() {
    nextBlock("XBT", "100");
    assertThat(nextBlock("XBT", "200").warnings())
        .containsExactly(
            "withheld a jump by a, which nothing bears out, for XBT",
            "using the last good price from a for XBT");
  }

  @Test
  void aContradictedSourceIsDemotedAndEarnsItsPlaceBack() {
    nextBlock("XBT", "102 100 100");
    Selection warned = nextBlock("XBT", "102 100 100 @100");
    Selection demoted = nextBlock("XBT", "100.1 100 100 @100");
    assertThat(demoted.warningsSince(warned))
        .containsExactly("demoted a, which the winners keep contradicting, for XBT");
    assertThat(published(demoted)).isEqualTo("100");
    assertThat(nextBlock("XBT", "100.1 100 100 @100").warningsSince(demoted)).isEmpty();
    assertThat(published(nextBlock("XBT", "100.1 100 100 @100"))).isEqualTo("100");
    Selection restored = nextBlock("XBT", "100.1 100 100 @100");
    assertThat(published(restored)).isEqualTo("100.1");
    assertThat(restored.restoredSince(demoted)).containsExactly("a is no longer demoted for XBT");
  }

  @Test
  void aFrozenSourceIsDemotedUntilItMovesAgain() {
    List.of("100 100", "100 100.3", "100 100.6").forEach(step -> nextBlock("XBT", step));
    assertThat(nextBlock("XBT", "100 100.9").warnings())
        .contains("demoted a, which stays frozen while the others move, for XBT");
    List<String> steps =
        List.of("100 100.1", "100 100.2", "100 100.1", "100.3 100.2", "100.4 100.3", "100.5 100.4");
    assertThat(steps.stream().map(step -> published(nextBlock("XBT", step))).toList())
        .containsExactly("100.1", "100.2", "100.1", "100.2", "100.3", "100.5");
  }

  @Test
  void choosingAgainForTheSameBlockCountsOnce() {
    nextBlock("XBT", "102 100 100");
    for (int tries = 0; tries < 5; tries++) {
      assertThat(
              oracle
                  .select(List.of("XBT"), new ChainEvidence(2, Map.of("XBT", 100.0)))
                  .choices()
                  .getFirst()
                  .demotions())
          .isEmpty();
    }
  }

  @Test
  void aRestartForgetsNothingButALongPauseOrAnEditedSourceDoes(@TempDir Path folder) {
    historyFile = Optional.of(folder.resolve("history.json"));
    nextBlock("XBT", "100");
    assertThat(Stream.of("60", "60", "60", "30").map(this::afterRestart).toList())
        .containsExactly("100", "100", "60", "60");
    stubs.getFirst().identifiers.put("XBT", "another coin");
    assertThat(afterRestart("5")).isEqualTo("5");
    now = now.plus(Duration.ofHours(2));
    assertThat(afterRestart("500")).isEqualTo("500");
  }

  @Test
  void lookingAtThePricesLeavesAMinersHistoryAlone(@TempDir Path folder) throws IOException {
    historyFile = Optional.of(folder.resolve("history.json"));
    nextBlock("XBT", "100");
    String stored = Files.readString(historyFile.get());
    oracle = null;
    quote("60");
    now = now.plusSeconds(60);
    assertThat(published(poll("XBT"))).isEqualTo("100");
    assertThat(historyFile.get()).hasContent(stored);
  }

  @Test
  void opensTheStoredSample(@TempDir Path folder) throws IOException {
    historyFile =
        Optional.of(
            Files.copy(
                Path.of("../testdata/prices/history-1.json"), folder.resolve("history.json")));
    assertThat(nextBlock("XBT", "100.1 100 100").choices().getFirst().demotions())
        .isEqualTo(Map.of("a", Demotion.CONTRADICTED));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{\"at\":7}",
        "{\"at\":\"2026-10-14T12:00:00Z\",\"assets\":{\"XBT\":{\"sources\":{},\"quoted\":[0]}}}"
      })
  void aDamagedHistoryBeginsAgain(String text, @TempDir Path folder) throws IOException {
    historyFile = Optional.of(Files.writeString(folder.resolve("history.json"), text));
    nextBlock("XBT", "100");
    assertThat(afterRestart("60")).isEqualTo("100");
  }

  private String afterRestart(String step) {
    oracle = null;
    return published(nextBlock("XBT", step));
  }
}
