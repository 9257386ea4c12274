package pegminer.app.wiring;

import org.jspecify.annotations.Nullable;
import pegminer.app.settings.Settings;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.farm.FarmWorker;
import pegminer.miner.search.StreamingSearch;

/** A farm worker's engine, on the table that the jobs name. It holds one table at a time. */
public final class WorkerEngines implements FarmWorker.EngineSource, AutoCloseable {
  private final Closer closer = new Closer();
  private final Settings settings;
  private final Host host;
  private final Summary summary;
  private @Nullable LocalHashPower hashPower;

  public WorkerEngines(Settings settings, Host host, Summary summary) {
    this.settings = settings;
    this.host = host;
    this.summary = summary;
  }

  @Override
  public StreamingSearch forTable(int bits) throws InterruptedException {
    if (hashPower == null || hashPower.hash().table().spec().bits() != bits) {
      close();
      hashPower = new LocalHashPower(TableSpec.PEGNET.withBits(bits), settings, host, closer);
      hashPower.describeIn(summary);
    }
    return hashPower.nonceSearch();
  }

  @Override
  public void close() {
    hashPower = null;
    closer.close();
  }
}
