package pegminer.app.process;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.LoggingEvent;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class LogSetupTest {
  @Test
  void onlyTheColouredStyleHoldsAnEscapeAndNeverAMessages() {
    LoggingEvent event = new LoggingEvent();
    event.setInstant(Instant.EPOCH);
    event.setLevel(Level.WARN);
    event.setMessage("a\u001b[2J\n\"b\"");
    assertThat(LogSetup.line(event, LogSetup.Style.PLAIN)).endsWith("  warning: a?[2J?\"b\"\n");
    assertThat(LogSetup.line(event, LogSetup.Style.COLOURED))
        .endsWith("\u001b[1;33mwarning: \u001b[0ma?[2J?\"b\"\n");
    assertThat(LogSetup.line(event, LogSetup.Style.JSON))
        .isEqualTo(
            "{\"time\":\"1970-01-01T00:00:00Z\",\"level\":\"warning\",\"message\":\"a?[2J?\\\"b\\\"\"}\n");
  }
}
