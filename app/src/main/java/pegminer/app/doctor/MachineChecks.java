package pegminer.app.doctor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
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
record MachineChecks(Settings settings, Machine machine, Findings findings) {
  private static final Path HUGE_PAGES = Path.of("/sys/kernel/mm/transparent_hugepage/enabled");
  private static final int LEAST_GOOD_VECTOR_BITS = 256;

  void run() {
    findings.ok("java", System.getProperty("java.vm.name") + " " + Runtime.version());
    vectors();
    findings.run("memory", this::memory);
    hugePages();
    table();
  }

  private void vectors() {
    Optional<String> obstacle = Kernel.LOCKSTEP.obstacle();
    if (obstacle.isPresent()) {
      String cure = "start it through the pegminer launcher, on a processor with SIMD";
      findings.warn("vectors", "only the scalar kernel can run: " + obstacle.get(), cure);
    } else if (Kernel.LOCKSTEP.vectorBits() < LEAST_GOOD_VECTOR_BITS) {
      String detail = Kernel.LOCKSTEP.vectorBits() + " bits, too narrow for the fastest kernel";
      findings.warn(
          "vectors", detail, "on a virtual machine, pass the host's AVX2 or AVX-512 through");
    } else {
      findings.ok("vectors", Kernel.LOCKSTEP.vectorBits() + " bits");
    }
  }

  private void memory() {
    Settings.MinerSection miner = settings.miner;
    TableSpec spec = settings.network.table();
    MemoryPlan plan = Hashing.plan(spec, miner, machine);
    String detail =
        Figures.bytes(machine.memory()) + ", for " + Figures.count(miner.threads, "thread");
    if (plan.privateTable() || miner.tableMemory == TableMemory.SHARED) {
      findings.ok("memory", detail);
    } else {
      findings.warn(
          "memory",
          detail + "; the table will be mapped, which is slower",
          "allow the process more memory");
    }
    TuningFile tuning =
        new TuningFile(settings.dataFolder, machine, spec, plan.privateTable(), miner.threads);
    findings.all.add(new BatchMemoryCheck(spec, miner, plan, tuning.read()).finding());
  }

  private void hugePages() {
    try {
      if (Files.readString(HUGE_PAGES).contains("[never]")) {
        findings.warn("huge pages", "they are turned off", "as root: echo madvise > " + HUGE_PAGES);
      } else {
        findings.ok("huge pages", "allowed");
      }
    } catch (IOException _) {
      String cure = "mine on Linux for the best hashrate";
      findings.warn("huge pages", "this system does not offer transparent ones", cure);
    }
  }

  private void table() {
    TableSpec spec = settings.network.table();
    Path file = settings.tableFolder.resolve(spec.fileName());
    String build = "run: pegminer table build --table-bits " + spec.bits();
    Optional<String> unwritable = Folders.whyUnwritable(settings.tableFolder);
    try {
      if (Files.exists(file)) {
        findings.ok(
            "table",
            Tables.describe(Table.open(spec, settings.tableFolder, BuildProgress.SILENT).spec())
                + ", sound");
      } else if (unwritable.isPresent()) {
        findings.fail("table", unwritable.get(), "set paths.tables");
      } else {
        findings.warn(
            "table", file + " is not built yet", "the first `mine` builds it, or " + build);
      }
    } catch (DamagedTableException _) {
      findings.fail("table", file + " is damaged", "delete it, and " + build);
    } catch (IOException e) {
      String detail = "cannot read " + file + ": " + TextFile.reason(e);
      findings.fail("table", detail, "check its permissions, and paths.tables");
    }
  }
}
