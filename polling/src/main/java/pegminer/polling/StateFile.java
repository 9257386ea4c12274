package pegminer.polling;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A source's state on disk, so that its quota holds across restarts and between processes. Format 2
 * is named after the account, and notes each quote's identifier. Format 1 was named after the
 * identifiers too, and is read until the next poll.
 */
record StateFile(Path folder, PriceSource source) {
  private record Stored(
      Instant polled,
      Instant counted,
      Instant quietUntil,
      Optional<String> failure,
      Optional<String> partialFailure,
      Optional<ProviderClock> clock,
      Map<String, StoredQuote> quotes) {}

  private record StoredQuote(Price price, Instant time, Instant fetched, Optional<String> id) {}

  Path file() {
    return named(source.account());
  }

  /** Empty if the file is missing or damaged, which costs one more request. */
  Optional<SourceState> read() {
    return PriceFiles.read(file(), Stored.class)
        .or(() -> PriceFiles.read(named(source.fingerprint()), Stored.class))
        .map(this::state);
  }

  void write(SourceState state) throws IOException {
    Map<String, StoredQuote> quotes = new HashMap<>();
    state
        .quotes()
        .forEach(
            (asset, quote) ->
                quotes.put(
                    asset,
                    new StoredQuote(quote.price(), quote.time(), quote.fetched(), idOf(asset))));
    PriceFiles.write(
        file(),
        2,
        new Stored(
            state.polled(),
            state.counted(),
            state.quietUntil(),
            state.failure(),
            state.partialFailure(),
            state.clock(),
            quotes));
  }

  private SourceState state(Stored stored) {
    Map<String, Quote> quotes = new HashMap<>();
    stored
        .quotes()
        .forEach(
            (asset, quote) -> {
              if (idOf(asset).filter(id -> quote.id().orElse(id).equals(id)).isPresent()) {
                quotes.put(asset, new Quote(quote.price(), quote.time(), quote.fetched()));
              }
            });
    return new SourceState(
        quotes,
        stored.polled(),
        stored.failure(),
        stored.partialFailure(),
        stored.counted(),
        stored.quietUntil(),
        stored.clock());
  }

  private Optional<String> idOf(String asset) {
    return Optional.ofNullable(source.identifiers().get(asset));
  }

  private Path named(String digest) {
    return folder.resolve(source.name() + "-" + digest + ".json");
  }
}
