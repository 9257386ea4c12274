package pegminer.polling;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** A poll that gave no prices. The message is fit to show, and holds no secret. */
public final class SourceException extends IOException {
  private final boolean reached;
  private final Optional<Duration> backOff;

  SourceException(String message, boolean reached, Optional<Duration> backOff) {
    super(message);
    this.reached = reached;
    this.backOff = backOff;
  }

  SourceException(String message) {
    this(message, true, Optional.empty());
  }

  /** Whether the provider may have counted the request against its quota. */
  boolean reached() {
    return reached;
  }

  /** How long the provider wants to be left alone. */
  Optional<Duration> backOff() {
    return backOff;
  }
}
