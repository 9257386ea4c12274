package pegminer.miner.cli;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import okio.ByteString;
import org.jspecify.annotations.Nullable;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.Job;
import pegminer.miner.search.SearchEngine;
import pegminer.miner.search.Searcher;
import pegminer.miner.settings.Settings;
import pegminer.miner.settings.UsageException;
import pegminer.miner.text.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

@Command(name = "bench", description = "Measure the hashrate, with the engine that mines.")
final class BenchCommand implements Callable<Integer> {
  private static final Duration WARM_UP = Duration.ofSeconds(1);

  @Mixin SettingsOptions options = new SettingsOptions();

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "A count, or a share such as 50%%. Default: miner.threads.")
  @Nullable String threads;

  @Option(names = "--seconds", paramLabel = "S", description = "How long to measure. Default: 10.")
  double seconds = 10;

  @Option(names = "--kernel", paramLabel = "NAME", description = "One of ${COMPLETION-CANDIDATES}.")
  Kernel kernel = Kernel.preferred();

  @Option(
      names = "--keep",
      paramLabel = "K",
      description = "How many best nonces to report. Default: 3.")
  int keep = 3;

  private final Host host;

  BenchCommand(Host host) {
    this.host = host;
  }

  @Override
  public Integer call() throws InterruptedException {
    Settings settings =
        options.load(host, flags -> flags.set("miner.threads", threads, "--threads"));
    Flags.requireRange("--keep", keep, 1, 100_000);
    if (!(seconds > 0 && seconds <= 86_400)) {
      throw new UsageException("--seconds must be above 0 and at most 86400");
    }
    if (kernel.obstacle().isPresent()) {
      throw new UsageException("--kernel " + kernel + " cannot run: " + kernel.obstacle().get());
    }
    TableSpec spec = options.standaloneTable(settings);
    LxrHash hash = new LxrHash(Tables.open(spec, settings, host));
    host.err().println("table " + Tables.describe(spec) + "; kernel " + Kernels.describe(kernel));
    Job job =
        new Job(
            Hash.sha256(ByteString.of(new SecureRandom().generateSeed(8))), Difficulty.ZERO, keep);
    try (SearchEngine engine =
        new SearchEngine(hash, kernel, settings.miner().threads(), host.clock())) {
      run(engine, job, WARM_UP);
      report(job, run(engine, job, Duration.ofNanos((long) (seconds * 1e9))));
    }
    return ExitCode.OK;
  }

  private static Searcher.Outcome run(SearchEngine engine, Job job, Duration length)
      throws InterruptedException {
    engine.start(job);
    Thread.sleep(length);
    return engine.stop();
  }

  private void report(Job job, Searcher.Outcome outcome) {
    if (!json) {
      host.out()
          .printf(
              Locale.ROOT,
              "%s on %s (%,d hashes in %.1f s)%n",
              Figures.hashrate(outcome.hashrate()),
              Figures.count(outcome.threads(), "thread"),
              outcome.hashes(),
              outcome.seconds());
      return;
    }
    ObjectNode line =
        JsonLines.object()
            .put("kernel", kernel.toString())
            .put("threads", outcome.threads())
            .put("hashes", outcome.hashes())
            .put("seconds", outcome.seconds())
            .put("hashrate", outcome.hashrate())
            .put("opr_hash", job.oprHash().toString());
    ArrayNode best = line.putArray("best");
    outcome.best().forEach(find -> best.add(JsonLines.with(find, JsonLines.object())));
    host.out().println(line);
  }
}
