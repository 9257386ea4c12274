package pegminer.app.hashing;

import pegminer.app.process.Closer;
import pegminer.app.process.Host;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.HashCounter;
import pegminer.miner.search.SearchEngine;
import pegminer.miner.tuning.Machine;
import pegminer.text.Figures;

/** This machine's threads. */
public final class LocalHashPower implements HashPower {
  private final Hashing hashing;
  private final Hashing.MethodChoice choice;
  private final SearchEngine engine;
  private final Machine machine;
  private final boolean lowPriority;

  public LocalHashPower(TableSpec spec, Settings settings, Host host, Closer closer)
      throws InterruptedException {
    this.hashing = new Hashing(spec, settings, host);
    this.choice = hashing.choose(false);
    this.engine = closer.register(hashing.newEngine(choice.method()));
    this.machine = host.machine();
    this.lowPriority = settings.miner.lowPriority;
    if (lowPriority) {
      engine.lowerPriority();
    }
  }

  @Override
  public LxrHash hash() {
    return hashing.hash();
  }

  @Override
  public SearchEngine nonceSearch() {
    return engine;
  }

  @Override
  public HashCounter counter() {
    return engine;
  }

  @Override
  public void adjust(Settings settings) {
    int threads = settings.miner.threads;
    if (threads != engine.workByThread().size()) {
      engine.setThreads(threads, hashing.refit(choice.method(), threads));
    }
  }

  @Override
  public void describeIn(Summary summary) {
    summary.line("table", hashing.describeTable());
    summary.line("kernel", choice.describe() + "; self-test passed");
    summary.line("memory", hashing.describeMemory(choice.method()));
    summary.line(
        "threads",
        engine.workByThread().size()
            + " on "
            + Figures.count(machine.cores(), "core")
            + (lowPriority ? ", at low priority" : ""));
  }
}
