package pegminer.polling;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * What one poll of a source gave.
 *
 * @param quotes at least one, dated on our own clock
 * @param fault what went wrong with the rest, if the source said
 * @param providerTime what time the provider takes it to be, if it said
 */
public record SourceAnswer(
    Map<String, Quote> quotes, Optional<SourceException> fault, Optional<Instant> providerTime) {}
