package pegminer.app.monitoring;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.slf4j.LoggerFactory;
import pegminer.text.SafeText;

/** The log's last lines, for the dashboard. */
public final class RecentEvents extends AppenderBase<ILoggingEvent> implements AutoCloseable {
  /** The logger whose lines are not kept. */
  public static final String STATUS_LOGGER = "pegminer.status";

  private static final int KEPT = 50;

  private final Deque<Event> events = new ArrayDeque<>();
  private final Logger logger = (Logger) LoggerFactory.getLogger("pegminer");

  /** {@code at} is in Unix milliseconds, and {@code text} is fit to show. */
  public record Event(long at, boolean trouble, String text) {}

  public RecentEvents() {
    setContext(logger.getLoggerContext());
    start();
    logger.addAppender(this);
  }

  /** Newest first. */
  public synchronized List<Event> all() {
    return List.copyOf(events);
  }

  @Override
  public void close() {
    logger.detachAppender(this);
  }

  @Override
  protected synchronized void append(ILoggingEvent event) {
    if (!event.getLoggerName().equals(STATUS_LOGGER)) {
      events.addFirst(
          new Event(
              event.getTimeStamp(),
              event.getLevel().isGreaterOrEqual(Level.WARN),
              SafeText.of(event.getFormattedMessage())));
    }
    if (events.size() > KEPT) {
      events.removeLast();
    }
  }
}
