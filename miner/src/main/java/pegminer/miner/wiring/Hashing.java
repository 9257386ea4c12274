package pegminer.miner.wiring;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.Method;
import pegminer.miner.search.SearchEngine;
import pegminer.miner.settings.Settings;
import pegminer.miner.text.TextFile;
import pegminer.miner.tuning.Machine;
import pegminer.miner.tuning.MemoryPlan;
import pegminer.miner.tuning.Tuner;
import pegminer.miner.tuning.TuningFile;

/** The table in memory, and the choice of how to hash on it, for {@code mine} and {@code bench}. */
public final class Hashing {
  private static final Logger log = LoggerFactory.getLogger(Hashing.class);
  private static final long HUGE_PAGE_BYTES = 2 << 20;

  private static final long SMALLEST_COUNTED_BYTES = 256 << 20;

  private final Settings settings;
  private final Host host;
  private final TableSpec spec;
  private final MemoryPlan plan;
  private final LxrHash hash;
  private final long onHugePages;

  /** A method, and how it came to be chosen. */
  public record Choice(Method method, String reason) {
    public String describe() {
      Kernel kernel = method.kernel();
      String vectors = kernel == Kernel.SCALAR ? "" : ", " + kernel.vectorBits() + "-bit vectors";
      return String.format(
          Locale.ROOT, "%s%s, batches of %,d (%s)", kernel, vectors, method.batch(), reason);
    }
  }

  public Hashing(TableSpec spec, Settings settings, Host host) {
    this.settings = settings;
    this.host = host;
    this.spec = spec;
    this.plan =
        MemoryPlan.of(
            spec, settings.miner().tableMemory(), settings.miner().threads(), host.machine());
    long before = Machine.bytesOnHugePages();
    this.hash = new LxrHash(Tables.open(spec, plan.privateTable(), settings, host));
    this.onHugePages = Machine.bytesOnHugePages() - before;
  }

  public LxrHash hash() {
    return hash;
  }

  public String describeTable() {
    String description =
        Tables.describe(spec) + (plan.privateTable() ? ", private copy" : ", shared mapping");
    long pages = spec.sizeInBytes() / HUGE_PAGE_BYTES;
    // A small table fits in heap that the JVM had already, where the count cannot see it.
    if (spec.sizeInBytes() < SMALLEST_COUNTED_BYTES) {
      return description;
    }
    long obtained = Math.clamp(onHugePages / HUGE_PAGE_BYTES, 0, pages);
    return description
        + ", huge pages "
        + obtained
        + "/"
        + pages
        + (obtained < pages / 2 ? " (see docs/performance.md)" : "");
  }

  /** What {@code miner.kernel} says, or else what was measured; {@code again} measures anew. */
  public Choice choose(boolean again) throws InterruptedException {
    if (settings.miner().kernel().isPresent()) {
      return forced(settings.miner().kernel().get());
    }
    List<Method> candidates = Tuner.candidates(spec, plan);
    if (candidates.size() == 1) {
      return new Choice(
          candidates.getFirst(),
          Kernel.PARTITIONED.obstacle().orElse("suits this table and memory"));
    }
    TuningFile file =
        new TuningFile(
            settings.dataFolder(), host.machine(), spec, plan, settings.miner().threads());
    Optional<Method> stored = again ? Optional.empty() : file.read(candidates);
    return stored.isPresent()
        ? new Choice(stored.get(), "measured earlier")
        : new Choice(tune(candidates, file), "measured now");
  }

  public Choice forced(Kernel kernel) {
    return new Choice(
        kernel == Kernel.PARTITIONED
            ? new Method(kernel, plan.largestBatch())
            : Method.small(kernel),
        "as asked");
  }

  /** With the table held as it is now. */
  int largestBatchFor(int threads) {
    return MemoryPlan.of(
            spec,
            plan.privateTable() ? Settings.TableMemory.PRIVATE : Settings.TableMemory.SHARED,
            threads,
            host.machine())
        .largestBatch();
  }

  public SearchEngine newEngine(Method method) {
    return new SearchEngine(hash, method, settings.miner().threads(), host.clock());
  }

  private Method tune(List<Method> candidates, TuningFile file) throws InterruptedException {
    log.info("measuring which kernel is fastest here; this takes some 20 seconds, once");
    Method fastest = Tuner.measure(candidates, hash, settings.miner().threads(), host.clock());
    System.gc(); // Or the trials' batches would stay resident beside the real ones.
    try {
      file.write(fastest);
    } catch (IOException e) {
      log.warn(
          "cannot keep the result in {} ({}); check paths.data", file.path(), TextFile.reason(e));
    }
    return fastest;
  }
}
