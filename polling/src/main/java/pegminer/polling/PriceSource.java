package pegminer.polling;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;

/** Somewhere that prices come from. */
public interface PriceSource {
  String name();

  /** The tickers that it may have a price for. */
  Set<String> assets();

  /**
   * The prices that it has now, which may be fewer than {@link #assets}.
   *
   * @throws IOException with a message that is fit to show and holds no secret
   */
  Map<String, Price> fetch(Duration timeout) throws IOException;
}
