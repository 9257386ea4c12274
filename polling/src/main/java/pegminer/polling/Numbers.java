package pegminer.polling;

import java.math.BigDecimal;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Providers send numbers both as JSON numbers and as strings. */
final class Numbers {
  private static final int MAX_DIGITS = 100;

  private Numbers() {}

  static Optional<BigDecimal> in(JsonNode value) {
    if (value.isNumber()) {
      return Optional.of(value.decimalValue());
    }
    try {
      return value.isString() && value.stringValue().length() <= MAX_DIGITS
          ? Optional.of(new BigDecimal(value.stringValue()))
          : Optional.empty();
    } catch (NumberFormatException _) {
      return Optional.empty();
    }
  }
}
