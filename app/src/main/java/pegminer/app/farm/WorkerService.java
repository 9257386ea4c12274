package pegminer.app.farm;

import java.io.IOException;
import java.util.Optional;
import pegminer.app.hashing.LocalHashPower;
import pegminer.app.process.Runner;
import pegminer.app.process.Service;
import pegminer.app.process.Summary;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.farm.FarmWorker;
import pegminer.miner.search.StreamingSearch;
import pegminer.text.Figures;

/** Hashes for a farm's coordinator, on the table that its jobs name. */
public final class WorkerService implements Service {
  private final Runner run;
  private final LocalHashPower hashPower;
  private final Broker broker;
  private FarmWorker worker;

  public WorkerService(Runner run, LocalHashPower hashPower) {
    this.run = run;
    this.hashPower = hashPower;
    this.broker = new Broker(run);
  }

  @Override
  public void prepare() throws IOException, InterruptedException {
    worker =
        new FarmWorker(
            broker.connect(), run.settings().miner.id, this::engineFor, run.pause(), run.clock());
  }

  @Override
  public void describe(Summary summary) {
    summary.line("farm", broker.toString());
  }

  @Override
  public void start() {
    run.threads().repeat("worker", worker::step);
  }

  @Override
  public Optional<String> progress() {
    return Optional.of(worker.progress());
  }

  @Override
  public Optional<String> results() {
    return Optional.of(Figures.count(hashPower.hashes(), "nonce") + " hashed");
  }

  private StreamingSearch engineFor(int bits) throws InterruptedException {
    TableSpec spec = TableSpec.PEGNET.withBits(bits);
    if (!hashPower.isOn(spec)) {
      try {
        hashPower.open(spec);
      } catch (IllegalStateException failedSelfTest) {
        run.fail(failedSelfTest);
        throw failedSelfTest;
      }
      hashPower.describe(run.summary());
    }
    return hashPower.nonceSearch();
  }
}
