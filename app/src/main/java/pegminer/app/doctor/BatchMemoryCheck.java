package pegminer.app.doctor;

import java.util.Optional;
import pegminer.app.settings.Settings;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.HashingMethod;
import pegminer.miner.search.RateCurve;
import pegminer.miner.tuning.MemoryPlan;
import pegminer.miner.tuning.Tuner;
import pegminer.text.Figures;

/** What memory the batches will take, and what more would give, by the rates that tuning stored. */
record BatchMemoryCheck(
    TableSpec spec, Settings.MinerSection miner, MemoryPlan plan, Optional<RateCurve> stored) {
  private static final String CHECK = "batches";
  private static final double WORTH_SAYING = 0.03;
  private static final double WORTH_A_WARNING = 0.15;

  Finding finding() {
    Optional<String> noUse =
        miner
            .kernel
            .filter(kernel -> kernel != Kernel.PARTITIONED)
            .map(kernel -> "miner.kernel is " + kernel)
            .or(() -> Tuner.nothingToTune(spec, Integer.MAX_VALUE));
    if (noUse.isPresent()) {
      return Finding.ok(CHECK, "more memory would give nothing: " + noUse.get());
    }
    int largest = plan.largestBatch(miner.threads);
    String allowed = Figures.memory(plan.budget()) + " allowed (" + plan.limit() + ")";
    if (Tuner.nothingToTune(spec, largest).isPresent()) {
      return Finding.warn(
          CHECK,
          allowed + ", too little for large batches, which can be over twice as fast",
          cure());
    }
    return stored
        .filter(rates -> Tuner.covers(rates, largest))
        .map(rates -> measured(rates, largest, allowed))
        .orElse(
            Finding.ok(
                CHECK,
                allowed
                    + "; twice as much gives up to a third more hashes, and `pegminer bench --tune` measures that here"));
  }

  private Finding measured(RateCurve rates, int largest, String allowed) {
    // The only kernel that gets here by being asked for is the partitioned one.
    HashingMethod now =
        miner.kernel.isPresent()
            ? HashingMethod.shared(largest, rates)
            : Tuner.choose(rates, largest, miner.batchMemory.isEmpty());
    int measuredUpTo = rates.shared().lastKey();
    boolean estimated = measuredUpTo < 2L * largest;
    HashingMethod more = HashingMethod.shared(estimated ? 2 * largest : measuredUpTo, rates);
    double gain =
        (estimated ? beyond(rates, more.batch()) : rates.at(more.batch()))
                / Tuner.rateOf(now, rates)
            - 1;
    String detail =
        Figures.memory(now.bytes(miner.threads))
            + " for "
            + Figures.hashrate(Tuner.rateOf(now, rates))
            + ", of "
            + allowed
            + "; ";
    if (gain < WORTH_SAYING) {
      return Finding.ok(CHECK, detail + "more would give under 3%");
    }
    String offer =
        detail
            + Figures.memory(more.bytes(miner.threads))
            + " would give "
            + Math.round(100 * gain)
            + "% more"
            + (estimated ? ", by estimate" : "");
    return gain < WORTH_A_WARNING || plan.limit() == MemoryPlan.Limit.AUTO
        ? Finding.ok(CHECK, offer + " (" + cure() + ")")
        : Finding.warn(CHECK, offer, cure());
  }

  /** Taking a hash's time as one part that is fixed, and one that is shared by the whole batch. */
  private static double beyond(RateCurve rates, int batch) {
    int last = rates.shared().lastKey();
    double savedByLastDoubling = Math.max(0, 1 / rates.at(last / 2.0) - 1 / rates.at(last));
    double time = 1 / rates.at(last);
    return 1 / Math.max(time / 2, time - savedByLastDoubling * (1 - (double) last / batch));
  }

  private String cure() {
    return plan.limit() == MemoryPlan.Limit.ROOM
        ? "allow the process more memory"
        : "raise miner.batch_memory";
  }
}
