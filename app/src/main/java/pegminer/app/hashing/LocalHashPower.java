package pegminer.app.hashing;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import pegminer.app.process.Runner;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.grader.Difficulty;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.HashCounter;
import pegminer.miner.search.HashingMethod;
import pegminer.miner.search.SearchEngine;
import pegminer.text.Figures;

/** This machine's threads. It holds one table at a time. */
public final class LocalHashPower implements HashPower, HashCounter {
  private final Runner run;
  private final Optional<TableSpec> table;
  private final Supplier<Integer> threads;
  private volatile Optional<Engine> engine = Optional.empty();

  private record Engine(Hashing hashing, Hashing.MethodChoice choice, SearchEngine search) {
    HashingMethod methodFor(int threads) {
      return hashing.refit(choice.method(), threads);
    }
  }

  /** A farm's worker has no {@code table} until a job names one. */
  public LocalHashPower(Runner run, Optional<TableSpec> table) {
    this.run = run;
    this.table = table;
    this.threads = run.liveSettings().derive(this::threadsThatFit);
  }

  @Override
  public void prepare() throws InterruptedException {
    run.own(this::release);
    if (table.isPresent()) {
      open(table.get());
    }
  }

  /** Lets go of any other table first. It may take a build of minutes. */
  public void open(TableSpec spec) throws InterruptedException {
    release();
    Hashing hashing = new Hashing(spec, run.settings(), run.host());
    Hashing.MethodChoice choice = hashing.choose(false);
    engine = Optional.of(new Engine(hashing, choice, hashing.newEngine(choice.method())));
    if (run.settings().miner.lowPriority) {
      nonceSearch().lowerPriority();
    }
  }

  public boolean isOn(TableSpec spec) {
    return engine.isPresent() && hash().table().spec().equals(spec);
  }

  @Override
  public void describe(Summary summary) {
    if (engine.orElse(null) instanceof Engine(Hashing hashing, Hashing.MethodChoice choice, _)) {
      summary.line("table", hashing.describeTable());
      summary.line("kernel", choice.describe() + "; self-test passed");
      summary.line("memory", hashing.describeMemory(choice.method()));
      summary.line(
          "threads",
          workByThread().size()
              + " on "
              + Figures.count(run.host().machine().cores(), "core")
              + (run.settings().miner.lowPriority ? ", at low priority" : ""));
    }
  }

  @Override
  public LxrHash hash() {
    return engine.orElseThrow().hashing().hash();
  }

  @Override
  public SearchEngine nonceSearch() {
    return engine.orElseThrow().search();
  }

  @Override
  public HashCounter counter() {
    return this;
  }

  @Override
  public void adjust() {
    int wanted = threads.get();
    if (wanted != workByThread().size()) {
      nonceSearch().setThreads(wanted, engine.orElseThrow().methodFor(wanted));
    }
  }

  @Override
  public long hashes() {
    return engine.map(open -> open.search().hashes()).orElse(0L);
  }

  @Override
  public List<Double> workByThread() {
    return engine.map(open -> open.search().workByThread()).orElse(List.of());
  }

  @Override
  public Optional<Difficulty> best() {
    return engine.flatMap(open -> open.search().best());
  }

  /** Refuses an edit that the memory cannot hold, before anything is changed. */
  private int threadsThatFit(Settings settings) {
    engine.ifPresent(open -> open.methodFor(settings.miner.threads));
    return settings.miner.threads;
  }

  private void release() {
    Optional<Engine> last = engine;
    engine = Optional.empty();
    last.ifPresent(open -> open.search().close());
  }
}
