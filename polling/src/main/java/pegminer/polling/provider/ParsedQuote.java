package pegminer.polling.provider;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** US dollars for one unit as a provider gave them, with their time if it gave one. */
public record ParsedQuote(BigDecimal dollars, Optional<Instant> time) {
  private static final int MAX_DIGITS = 100;

  /** In a busy market the last trade is often a little outside: by up to 0.27% in a recording. */
  private static final BigDecimal MOST_OUTSIDE_SPREAD = new BigDecimal("1.005");

  static Optional<ParsedQuote> direct(JsonNode dollars) {
    return number(dollars).map(value -> new ParsedQuote(value, Optional.empty()));
  }

  /** From the units that one dollar buys. */
  static Optional<ParsedQuote> inverted(JsonNode units) {
    return number(units).map(value -> ratio(BigDecimal.ONE, value));
  }

  static ParsedQuote ratio(BigDecimal dollars, BigDecimal units) {
    return new ParsedQuote(dollars.divide(units, MathContext.DECIMAL128), Optional.empty());
  }

  /** A positive number of a sane size, from a JSON number or string. */
  static Optional<BigDecimal> number(JsonNode json) {
    try {
      String text = json.isNumber() || json.isString() ? json.asString() : "";
      return Optional.of(text)
          .filter(digits -> digits.length() <= MAX_DIGITS)
          .map(BigDecimal::new)
          .filter(value -> value.signum() > 0 && Math.abs((long) value.scale()) <= MAX_DIGITS);
    } catch (NumberFormatException _) {
      return Optional.empty();
    }
  }

  /**
   * With a time in Unix seconds or a finer unit, in ISO 8601 or HTTP's form, or as a date. A time
   * that is unreadable counts as very old.
   */
  ParsedQuote at(JsonNode json) {
    return json.isMissingNode() || json.isNull()
        ? this
        : new ParsedQuote(dollars, Optional.of(Timestamps.parse(json).orElse(Instant.EPOCH)));
  }

  /** Very old if {@code activity}, the last day's trades or volume, is given as zero. */
  ParsedQuote tradedBy(JsonNode activity) {
    return activity.asString("").matches("0+(\\.0*)?(E[-+]?\\d+)?") ? outdated() : this;
  }

  /** Very old if the market has since moved away from the last trade. */
  ParsedQuote within(JsonNode trade, JsonNode bid, JsonNode ask) {
    return isWellAbove(bid, trade) || isWellAbove(trade, ask) ? outdated() : this;
  }

  ParsedQuote outdated() {
    return new ParsedQuote(dollars, Optional.of(Instant.EPOCH));
  }

  private static boolean isWellAbove(JsonNode high, JsonNode low) {
    return number(high)
        .flatMap(h -> number(low).filter(l -> h.compareTo(l.multiply(MOST_OUTSIDE_SPREAD)) > 0))
        .isPresent();
  }
}
