package pegminer.app.storage;

import org.jspecify.annotations.Nullable;
import pegminer.app.process.Host;
import pegminer.app.process.ProgressDisplay;
import pegminer.lxrhash.BuildProgress;
import pegminer.lxrhash.TableSpec;

/** A table build's progress. */
public final class TableBuildProgress implements BuildProgress, AutoCloseable {
  private static final int PERCENT = 100;

  private final TableSpec spec;
  private final Host host;
  private @Nullable ProgressDisplay bar;

  public TableBuildProgress(TableSpec spec, Host host) {
    this.spec = spec;
    this.host = host;
  }

  @Override
  public void waitingForAnotherBuilder() {
    host.tell("waiting for another process that is building the same table");
  }

  @Override
  public void advanced(long done, long total) {
    if (bar == null) {
      boolean resumed = done > spec.sizeInBytes();
      host.tell((resumed ? "resuming" : "building") + " the table (" + Tables.describe(spec) + ")");
      bar = new ProgressDisplay(host, done, total, "%", Math.max(1, total / PERCENT));
    }
    bar.stepTo(done);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
