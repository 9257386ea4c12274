package pegminer.polling;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import pegminer.polling.provider.Provider;
import pegminer.polling.provider.Quota;

/** Somewhere that prices come from. */
public interface PriceSource {
  String name();

  /** The tickers that it may have a price for. */
  Set<String> assets();

  Provider.Cadence cadence();

  Quota quota();

  /** Changes with the address, key or identifiers, and gives none of them away. */
  String fingerprint();

  /** The prices that it has {@code now}: at least one, and perhaps not all. */
  SourceAnswer fetch(Instant now, Duration timeout) throws SourceException;
}
