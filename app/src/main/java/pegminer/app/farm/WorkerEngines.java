package pegminer.app.farm;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.app.hashing.LocalHashPower;
import pegminer.app.process.Closer;
import pegminer.app.process.Host;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.farm.FarmWorker;
import pegminer.miner.search.HashCounter;
import pegminer.miner.search.StreamingSearch;

/** A farm worker's engine, on the table that the jobs name. It holds one table at a time. */
public final class WorkerEngines implements FarmWorker.EngineSource, HashCounter, AutoCloseable {
  private final Closer closer = new Closer();
  private final Settings settings;
  private final Host host;
  private final Summary summary;
  private volatile @Nullable LocalHashPower hashPower;

  public WorkerEngines(Settings settings, Host host, Summary summary) {
    this.settings = settings;
    this.host = host;
    this.summary = summary;
  }

  @Override
  public StreamingSearch forTable(int bits) throws InterruptedException {
    Optional<StreamingSearch> ready =
        Optional.ofNullable(hashPower)
            .filter(power -> power.hash().table().spec().bits() == bits)
            .map(LocalHashPower::nonceSearch);
    if (ready.isPresent()) {
      return ready.get();
    }
    close();
    LocalHashPower next =
        new LocalHashPower(TableSpec.PEGNET.withBits(bits), settings, host, closer);
    next.describeIn(summary);
    hashPower = next;
    return next.nonceSearch();
  }

  @Override
  public long hashes() {
    return Optional.ofNullable(hashPower).map(power -> power.counter().hashes()).orElse(0L);
  }

  @Override
  public List<Double> workByThread() {
    return Optional.ofNullable(hashPower)
        .map(power -> power.counter().workByThread())
        .orElse(List.of());
  }

  @Override
  public void close() {
    hashPower = null;
    closer.close();
  }
}
