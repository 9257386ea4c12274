package pegminer.polling.provider;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** The ways in which providers write a time. One without a zone is taken as UTC. */
final class Timestamps {
  /** As milliseconds this is 1973, and as seconds the year 5138. */
  private static final BigDecimal MOST_SECONDS = BigDecimal.valueOf(100_000_000_000L);

  private Timestamps() {}

  static Optional<Instant> parse(JsonNode json) {
    return ParsedQuote.number(json)
        .map(Timestamps::sinceEpoch)
        .or(() -> written(json.asString("")));
  }

  /** The unit is told by size, since 1Forge documents one and sends another. */
  private static Instant sinceEpoch(BigDecimal count) {
    BigDecimal seconds = count;
    while (seconds.compareTo(MOST_SECONDS) >= 0) {
      seconds = seconds.movePointLeft(3);
    }
    return Instant.ofEpochMilli(seconds.movePointRight(3).longValue());
  }

  private static Optional<Instant> written(String text) {
    String iso =
        text.replace(" UTC", "Z")
            .replaceFirst(" ", "T")
            .replaceFirst(" ?([-+]\\d\\d):?(\\d\\d)$", "$1:$2");
    try {
      if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
        return Optional.of(LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC));
      }
      return Optional.of(
          text.matches("\\d{4}-.*")
              ? DateTimeFormatter.ISO_DATE_TIME.withZone(ZoneOffset.UTC).parse(iso, Instant::from)
              : DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
    } catch (DateTimeParseException _) {
      return Optional.empty();
    }
  }
}
