package pegminer.polling;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import pegminer.polling.provider.Provider;
import pegminer.polling.provider.Quota;
import pegminer.polling.provider.TradingCalendar;

/** Somewhere that prices come from. */
public interface PriceSource {
  String name();

  /** For each ticker that it may have a price for, what the source calls it. */
  Map<String, String> identifiers();

  default Set<String> assets() {
    return identifiers().keySet();
  }

  Provider.Cadence cadence();

  default TradingCalendar calendar(String asset) {
    return TradingCalendar.of(asset);
  }

  Quota quota();

  /** Names a state file of format 1. It is a digest of the address, key and identifiers. */
  String fingerprint();

  /** Whose quota it uses: a digest of the address and key, which gives neither away. */
  String account();

  /** The prices that it has {@code now}: at least one, and perhaps not all. */
  SourceAnswer fetch(Instant now, Duration timeout) throws SourceException;
}
