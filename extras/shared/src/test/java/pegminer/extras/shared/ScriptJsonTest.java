package pegminer.extras.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptJsonTest {
  @Test
  void aStrangersNumbersAreRoundedAsJavaScriptRoundsThem() {
    assertThat(ScriptJson.writable(ScriptJson.read("[1.0, 9007199254740993, 1e999]").orElseThrow()))
        .hasToString("[1,9.007199254740992E15,null]");
  }

  @Test
  void deepNestingIsJunk() {
    assertThat(ScriptJson.read("[".repeat(100) + "]".repeat(100))).isPresent();
    assertThat(ScriptJson.read("[".repeat(101) + "]".repeat(101))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{",
        "1 2",
        "{\"a\":1,\"a\":2}",
        "9007199254740993",
        "1e999",
        "1e-999",
        "\"\\ud83d\""
      })
  void aUsersTextIsRefusedIfAnythingWouldBeLost(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> ScriptJson.readExactly(text));
  }
}
