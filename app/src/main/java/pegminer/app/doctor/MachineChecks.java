package pegminer.app.doctor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pegminer.app.hashing.Hashing;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Tables;
import pegminer.lxrhash.BuildProgress;
import pegminer.lxrhash.DamagedTableException;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.tuning.Machine;
import pegminer.miner.tuning.MemoryPlan;
import pegminer.miner.tuning.TableMemory;
import pegminer.miner.tuning.TuningFile;
import pegminer.text.Figures;
import pegminer.text.TextFile;

/** The doctor's look at this machine. It builds nothing. */
record MachineChecks(Settings settings, Machine machine) {
  private static final Path HUGE_PAGES = Path.of("/sys/kernel/mm/transparent_hugepage/enabled");
  private static final int LEAST_GOOD_VECTOR_BITS = 256;

  List<Finding> all() {
    return Stream.of(
            List.of(
                Finding.ok("java", System.getProperty("java.vm.name") + " " + Runtime.version()),
                vectors()),
            Finding.guarded("memory", () -> memory()),
            List.of(hugePages(), table()))
        .flatMap(List::stream)
        .toList();
  }

  private static Finding vectors() {
    Optional<String> obstacle = Kernel.LOCKSTEP.obstacle();
    if (obstacle.isPresent()) {
      return Finding.warn(
          "vectors",
          "only the scalar kernel can run: " + obstacle.get(),
          "start it through the pegminer launcher, on a processor with SIMD");
    }
    int bits = Kernel.LOCKSTEP.vectorBits();
    return bits >= LEAST_GOOD_VECTOR_BITS
        ? Finding.ok("vectors", bits + " bits")
        : Finding.warn(
            "vectors",
            bits + " bits, too narrow for the fastest kernel",
            "on a virtual machine, pass the host's AVX2 or AVX-512 through");
  }

  private List<Finding> memory() {
    Settings.MinerSection miner = settings.miner;
    TableSpec spec = settings.network.table();
    MemoryPlan plan = Hashing.plan(spec, miner, machine);
    String detail =
        Figures.bytes(machine.memory()) + ", for " + Figures.count(miner.threads, "thread");
    TuningFile tuning =
        new TuningFile(settings.dataFolder, machine, spec, plan.privateTable(), miner.threads);
    return List.of(
        plan.privateTable() || miner.tableMemory == TableMemory.SHARED
            ? Finding.ok("memory", detail)
            : Finding.warn(
                "memory",
                detail + "; the table will be mapped, which is slower",
                "allow the process more memory"),
        new BatchMemoryCheck(spec, miner, plan, tuning.read()).finding());
  }

  private static Finding hugePages() {
    try {
      return Files.readString(HUGE_PAGES).contains("[never]")
          ? Finding.warn(
              "huge pages", "they are turned off", "as root: echo madvise > " + HUGE_PAGES)
          : Finding.ok("huge pages", "allowed");
    } catch (IOException _) {
      return Finding.warn(
          "huge pages",
          "this system does not offer transparent ones",
          "mine on Linux for the best hashrate");
    }
  }

  private Finding table() {
    TableSpec spec = settings.network.table();
    Path file = settings.tableFolder.resolve(spec.fileName());
    String build = "pegminer table build --table-bits " + spec.bits();
    if (!Files.exists(file)) {
      return Folders.whyUnwritable(settings.tableFolder)
          .map(why -> Finding.fail("table", why, "set paths.tables"))
          .orElse(
              Finding.warn(
                  "table",
                  file + " is not built yet",
                  "the first `mine` builds it, or run: " + build));
    }
    try {
      return Finding.ok(
          "table",
          Tables.describe(Table.open(spec, settings.tableFolder, BuildProgress.SILENT).spec())
              + ", sound");
    } catch (DamagedTableException _) {
      return Finding.fail("table", file + " is damaged", "delete it, and run: " + build);
    } catch (IOException e) {
      return Finding.fail(
          "table",
          "cannot read " + file + ": " + TextFile.reason(e),
          "check its permissions, and paths.tables");
    }
  }
}
