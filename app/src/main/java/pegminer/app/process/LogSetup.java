package pegminer.app.process;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;
import pegminer.text.SafeText;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Sends the log to standard error, every line through {@link SafeText}. Logback finds it. */
public final class LogSetup extends ContextAwareBase implements Configurator {
  /** How the lines look. */
  public enum Style {
    PLAIN,
    COLOURED,
    JSON
  }

  public LogSetup() {}

  /** The log is plain until the settings have been read. */
  public static void use(Style style) {
    ((LoggerContext) LoggerFactory.getILoggerFactory()).putObject(Style.class.getName(), style);
  }

  @Override
  public ExecutionStatus configure(LoggerContext logging) {
    LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
    encoder.setLayout(
        new LayoutBase<>() {
          @Override
          public String doLayout(ILoggingEvent event) {
            return line(
                event,
                logging.getObject(Style.class.getName()) instanceof Style style
                    ? style
                    : Style.PLAIN);
          }
        });
    ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
    console.setContext(logging);
    console.setTarget("System.err");
    console.setEncoder(encoder);
    console.start();

    Logger root = logging.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.WARN);
    root.addAppender(console);
    logging.getLogger("org.sqlite").setLevel(Level.OFF); // Its failures also arrive as exceptions.
    logging.getLogger("pegminer").setLevel(Level.INFO);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** What a plain line starts with. */
  public static String stamp(Instant time) {
    return DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss  ")
        .withZone(ZoneId.systemDefault())
        .format(time);
  }

  static String line(ILoggingEvent event, Style style) {
    String level =
        event.getLevel().equals(Level.WARN)
            ? "warning"
            : event.getLevel().toString().toLowerCase(Locale.ROOT);
    String message = SafeText.of(event.getFormattedMessage());
    List<String> trace =
        event.getThrowableProxy() == null
            ? List.of()
            : ThrowableProxyUtil.asString(event.getThrowableProxy())
                .lines()
                .map(frame -> SafeText.of(frame.strip()))
                .toList();
    if (style == Style.JSON) {
      ObjectNode json =
          JsonNodeFactory.instance
              .objectNode()
              .put("time", event.getInstant().toString())
              .put("level", level)
              .put("message", message);
      trace.forEach(frame -> json.withArrayProperty("trace").add(frame));
      return SafeText.json(json) + "\n";
    }
    String label = event.getLevel().isGreaterOrEqual(Level.WARN) ? level + ": " : "";
    if (style == Style.COLOURED && !label.isEmpty()) {
      label =
          "\u001b[1;" + (event.getLevel().equals(Level.WARN) ? 33 : 31) + "m" + label + "\u001b[0m";
    }
    return stamp(event.getInstant())
        + label
        + message
        + "\n"
        + trace.stream().map(frame -> "  " + frame + "\n").collect(Collectors.joining());
  }
}
