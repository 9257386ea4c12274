package pegminer.app.process;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Progress and time left: one redrawn line on a terminal, a few lines in a log. */
public final class ProgressDisplay implements AutoCloseable {
  private static final int WIDTH = 66;

  private final Host host;
  private final ProgressBar bar;

  /** Shows {@code unitSize} steps as one {@code unit}. */
  public ProgressDisplay(Host host, long done, long total, String unit, long unitSize) {
    this.host = host;
    this.bar =
        new ProgressBarBuilder()
            .setInitialMax(total)
            .startsFrom(done, Duration.ZERO)
            .setUnit(unit, unitSize)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(host.terminal() ? 250 : 15_000)
            .setConsumer(new DelegatingProgressBarConsumer(host::showProgress, WIDTH))
            .build();
  }

  public void stepTo(long done) {
    bar.stepTo(done);
  }

  @Override
  public void close() {
    bar.close();
    host.clearProgress();
  }
}
