package pegminer.polling.provider;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** US dollars for one unit as a provider gave them, with their time if it gave one. */
public record ParsedQuotes(BigDecimal dollars, Optional<Instant> time) {
  private static final int MAX_DIGITS = 100;

  /** As milliseconds this is 1973, and as seconds the year 5138. */
  private static final long MILLIS_FROM = 100_000_000_000L;

  static Optional<ParsedQuotes> direct(JsonNode dollars) {
    return number(dollars).map(value -> new ParsedQuotes(value, Optional.empty()));
  }

  /** From the units that one dollar buys. */
  static Optional<ParsedQuotes> inverted(JsonNode units) {
    return number(units).map(value -> ratio(BigDecimal.ONE, value));
  }

  static ParsedQuotes ratio(BigDecimal dollars, BigDecimal units) {
    return new ParsedQuotes(dollars.divide(units, MathContext.DECIMAL128), Optional.empty());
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
   * With a time in Unix seconds or milliseconds, ISO 8601, or as a date. The unit is told by size,
   * since 1Forge documents one and sends the other. A time that is unreadable counts as very old.
   */
  ParsedQuotes at(JsonNode json) {
    return json.isMissingNode() || json.isNull()
        ? this
        : new ParsedQuotes(dollars, Optional.of(instant(json.asString(""))));
  }

  private static Instant instant(String text) {
    if (text.matches("\\d{1,15}")) {
      long count = Long.parseLong(text);
      return count < MILLIS_FROM ? Instant.ofEpochSecond(count) : Instant.ofEpochMilli(count);
    }
    try {
      return text.contains("T")
          ? Instant.parse(text)
          : LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
    } catch (DateTimeParseException _) {
      return Instant.EPOCH;
    }
  }
}
