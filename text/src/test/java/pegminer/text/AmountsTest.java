package pegminer.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Positive;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmountsTest {
  @Property(seed = "1")
  void readsWhatItWrites(@ForAll @Positive long units) {
    assertThat(Amounts.parse(Amounts.format(units))).isEqualTo(units);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 10000000", ".00000001, 1", "92233720368.54775807, 9223372036854775807"})
  void isExact(String text, long units) {
    assertThat(Amounts.parse(text)).isEqualTo(units);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,5|separator",
        "1,000.5|separator",
        "1.000.000|separator",
        "1 000|separator",
        "0.000000001|8 decimal",
        "1e3|plain",
        "-1|plain",
        "0|above 0",
        "92233720368.54775808|at most"
      })
  void refusesWhatIsUnclearOrTooFine(String text, String why) {
    assertThatThrownBy(() -> Amounts.parse(text)).hasMessageContaining(why);
  }
}
