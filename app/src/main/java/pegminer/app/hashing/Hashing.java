package pegminer.app.hashing;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.process.Host;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Tables;
import pegminer.console.input.UsageException;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.HashingMethod;
import pegminer.miner.search.RateCurve;
import pegminer.miner.search.SearchEngine;
import pegminer.miner.tuning.InsufficientMemoryException;
import pegminer.miner.tuning.Machine;
import pegminer.miner.tuning.MemoryPlan;
import pegminer.miner.tuning.Tuner;
import pegminer.miner.tuning.TuningFile;
import pegminer.text.Figures;
import pegminer.text.TextFile;

/** The table in memory, and the choice of how to hash on it, for {@code mine} and {@code bench}. */
public final class Hashing {
  private static final Logger log = LoggerFactory.getLogger(Hashing.class);
  private static final long HUGE_PAGE_BYTES = 2 << 20;

  private static final long SMALLEST_COUNTED_BYTES = 256 << 20;
  private static final int SMALL_TABLE_BATCH = 1 << 18;

  private final Settings settings;
  private final Host host;
  private final TableSpec spec;
  private final int threads;
  private final MemoryPlan plan;
  private final LxrHash hash;
  private final long onHugePages;

  /** A method, how it came to be chosen, and the rates that were measured, if any were. */
  public record MethodChoice(HashingMethod method, String reason, Optional<RateCurve> measured) {
    public String describe() {
      Kernel kernel = method.kernel();
      String vectors = kernel == Kernel.SCALAR ? "" : ", " + kernel.vectorBits() + "-bit vectors";
      String batches = method.isShared() ? "shared batches of up to" : "batches of";
      return String.format(
          Locale.ROOT, "%s%s, %s %,d (%s)", kernel, vectors, batches, method.batch(), reason);
    }
  }

  public Hashing(TableSpec spec, Settings settings, Host host) {
    this.settings = settings;
    this.host = host;
    this.spec = spec;
    this.threads = settings.miner.threads;
    this.plan = plan(spec, settings.miner, host.machine());
    long before = Machine.bytesOnHugePages();
    this.hash = new LxrHash(Tables.open(spec, plan.privateTable(), settings, host));
    this.onHugePages = Machine.bytesOnHugePages() - before;
  }

  /** Throws {@link UsageException} if the settings ask for more than the machine has. */
  public static MemoryPlan plan(TableSpec spec, Settings.MinerSection miner, Machine machine) {
    Optional<String> obstacle = miner.kernel.flatMap(Kernel::obstacle);
    if (obstacle.isPresent()) {
      throw new UsageException("miner.kernel cannot run: " + obstacle.get());
    }
    try {
      return MemoryPlan.of(spec, miner.tableMemory, miner.batchMemory, miner.threads, machine);
    } catch (InsufficientMemoryException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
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

  /** What the method's batches take, and what they might have. */
  public String describeMemory(HashingMethod method) {
    String taken = Figures.memory(method.bytes(threads)) + " for batches";
    return method.isShared() && method.batch() >= plan.largestBatch(threads)
        ? taken + " (" + plan.limit() + ")"
        : taken + ", of " + Figures.memory(plan.budget()) + " allowed (" + plan.limit() + ")";
  }

  /** Why small batches are the only choice, if they are. */
  public Optional<String> nothingToTune() {
    return Tuner.nothingToTune(spec, plan.largestBatch(threads));
  }

  /** What {@code miner.kernel} says, or else what was measured; {@code again} measures anew. */
  public MethodChoice choose(boolean again) throws InterruptedException {
    if (settings.miner.kernel.isPresent()) {
      return forced(settings.miner.kernel.get());
    }
    Optional<String> onlySmall = nothingToTune();
    if (onlySmall.isPresent()) {
      return new MethodChoice(
          HashingMethod.small(Kernel.preferred()), onlySmall.get(), Optional.empty());
    }
    Optional<RateCurve> stored = again ? Optional.empty() : storedRates();
    RateCurve rates = stored.isPresent() ? stored.get() : tune();
    return new MethodChoice(
        Tuner.choose(rates, plan.largestBatch(threads), settings.miner.batchMemory.isEmpty()),
        stored.isPresent() ? "measured earlier" : "measured now",
        Optional.of(rates));
  }

  public MethodChoice forced(Kernel kernel) {
    if (kernel != Kernel.PARTITIONED) {
      return new MethodChoice(HashingMethod.small(kernel), "as asked", Optional.empty());
    }
    int batch = plan.largestBatch(threads);
    if (batch == 0) {
      return new MethodChoice(
          HashingMethod.small(Kernel.LOCKSTEP),
          "there is too little memory for the partitioned kernel",
          Optional.empty());
    }
    if (settings.miner.batchMemory.isEmpty()) {
      // A batch with a nonce for each 64 bytes of the table already reads most of it.
      batch = (int) Math.min(batch, Math.max(SMALL_TABLE_BATCH, spec.sizeInBytes() / 64));
    }
    RateCurve rates =
        storedRates()
            .map(measured -> new RateCurve(0, measured.shared()))
            .orElse(RateCurve.guessed(Math.min(threads, host.machine().cores())));
    return new MethodChoice(HashingMethod.shared(batch, rates), "as asked", Optional.empty());
  }

  /** The method for another number of threads, within the same memory. */
  HashingMethod refit(HashingMethod method, int newThreads) {
    try {
      plan.requireRoomFor(newThreads, spec, host.machine());
    } catch (InsufficientMemoryException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
    int batch = Math.min(method.batch(), plan.largestBatch(newThreads));
    if (!method.isShared() || batch < HashingMethod.SMALL_BATCH) {
      return HashingMethod.small(method.isShared() ? Kernel.LOCKSTEP : method.kernel());
    }
    int cores = host.machine().cores();
    return HashingMethod.shared(
        batch,
        method.rates().times((double) Math.min(newThreads, cores) / Math.min(threads, cores)));
  }

  public SearchEngine newEngine(HashingMethod method) {
    return new SearchEngine(hash, method, threads, host.elapsedClock());
  }

  private TuningFile tuningFile() {
    return new TuningFile(settings.dataFolder, host.machine(), spec, plan.privateTable(), threads);
  }

  private Optional<RateCurve> storedRates() {
    return tuningFile().read().filter(rates -> Tuner.covers(rates, plan.largestBatch(threads)));
  }

  private RateCurve tune() throws InterruptedException {
    log.info("measuring which batch size is fastest here; this takes up to 45 seconds, once");
    RateCurve rates = Tuner.measure(hash, plan.largestBatch(threads), threads, host.elapsedClock());
    System.gc(); // Or the trials' batch would stay resident beside the real one.
    TuningFile file = tuningFile();
    try {
      file.write(rates);
    } catch (IOException e) {
      log.warn(
          "cannot keep the result in {} ({}); check paths.data", file.path(), TextFile.reason(e));
    }
    return rates;
  }
}
