package pegminer.miner.money;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.grader.fat2.Ticker;

class TokenAmountTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 | 0 PEG",
        "1 | 0.00000001 PEG",
        "108050000000 | 1,080.5 PEG",
        "9223372036854775807 | 92,233,720,368.54775807 PEG"
      })
  void printsExactly(long units, String text) {
    assertThat(TokenAmount.peg(units)).hasToString(text);
  }

  @Test
  void twoTokensCannotBeAdded() {
    assertThatThrownBy(() -> TokenAmount.NO_PEG.plus(TokenAmount.of(new Ticker("pUSD"), 1)))
        .hasMessage("pUSD cannot be added to PEG");
  }
}
