package pegminer.grader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class NetworkEffortTest {
  @Test
  void agreesWithTheGoMiner() {
    JsonNode rows = JsonMapper.shared().readTree(Path.of("../testdata/vectors/difficulty.json"));
    assertThat(rows).hasSize(21);
    for (JsonNode row : rows) {
      NetworkEffort effort =
          new NetworkEffort(row.get("Spot").asInt(), new Difficulty(hex(row, "Difficulty")));
      assertThat(effort.hashrate())
          .isCloseTo(row.get("HashRate").asDouble(), withinPercentage(1e-10));
      // Two parts in 2^52 of the range.
      assertThat(effort.floor(row.get("Cutoff").asInt()).bits() - hex(row, "Minimum"))
          .isBetween(-8192L, 8192L);
    }
  }

  @Test
  void thereIsNoFloorWhenItIsOffOrTheNetworkIsTooWeak() {
    assertThat(new NetworkEffort(50, new Difficulty(-1000)).floor(0)).isEqualTo(Difficulty.ZERO);
    assertThat(new NetworkEffort(50, new Difficulty(1L << 62)).floor(200))
        .isEqualTo(Difficulty.ZERO);
  }

  @Test
  void theHighestDifficultyDoesNotOverflow() {
    assertThat(new NetworkEffort(50, new Difficulty(-1)).floor(200)).isEqualTo(new Difficulty(-1));
  }

  private static long hex(JsonNode row, String key) {
    return HexFormat.fromHexDigitsToLong(row.get(key).asString());
  }
}
