package pegminer.miner.cli;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import pegminer.lxrhash.BuildProgress;
import pegminer.lxrhash.TableSpec;

/** A table build's progress and time left: one redrawn line on a terminal, a few lines in a log. */
final class BuildBar implements BuildProgress, AutoCloseable {
  private static final int WIDTH = 58;
  private static final int PERCENT = 100;

  private final TableSpec spec;
  private final Host host;
  private @Nullable ProgressBar bar;

  BuildBar(TableSpec spec, Host host) {
    this.spec = spec;
    this.host = host;
  }

  @Override
  public void waitingForAnotherBuilder() {
    host.err().println("waiting for another process that is building the same table");
  }

  @Override
  public void advanced(long done, long total) {
    if (bar == null) {
      boolean resumed = done > spec.sizeInBytes();
      host.err()
          .println(
              (resumed ? "resuming" : "building") + " the table (" + Tables.describe(spec) + ")");
      bar =
          new ProgressBarBuilder()
              .setInitialMax(total)
              .startsFrom(done, Duration.ZERO)
              .setUnit("%", Math.max(1, total / PERCENT))
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(host.terminal() ? 250 : 15_000)
              .setConsumer(new DelegatingProgressBarConsumer(host::showProgress, WIDTH))
              .build();
    }
    bar.stepTo(done);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      host.clearProgress();
    }
  }
}
