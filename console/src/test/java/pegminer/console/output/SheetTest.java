package pegminer.console.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SheetTest {
  @ParameterizedTest
  @CsvSource({
    "2.6789E-4, 0.00026789",
    "1E-8, 0.00000001",
    "1.5E7, 15000000",
    "1.0, 1.0",
    "3E-12, 3.0E-12"
  })
  void aPriceHasNoExponent(double number, String text) {
    assertThat(Sheet.text(number)).contains(text);
  }
}
