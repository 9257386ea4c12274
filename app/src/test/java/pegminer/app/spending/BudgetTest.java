package pegminer.app.spending;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.app.settings.Layers;
import pegminer.app.settings.Settings;
import pegminer.miner.money.Credits;

class BudgetTest {
  @ParameterizedTest
  @CsvSource({
    "MINING, false, '', 280",
    "MINING, true, '', 210",
    "MINING, true, 'env:A,env:B', 168",
    "STAKING, false, 'env:A,env:B', 420"
  })
  void aBalanceLastsByAllThatTheCommandPaysFor(
      Purpose command, boolean stakes, String keys, long blocks) {
    Layers layers = new Layers(Optional.empty(), Map.of());
    layers.set("staking.with_mining=" + stakes);
    layers.set("staking.keys=" + keys);

    assertThat(
            Budget.of(new Settings(layers, Path.of("home"), 1), command)
                .blocksPaidBy(new Credits(840)))
        .isEqualTo(blocks);
  }
}
