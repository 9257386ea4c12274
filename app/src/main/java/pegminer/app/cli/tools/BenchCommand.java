package pegminer.app.cli.tools;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pegminer.app.benchmark.Benchmark;
import pegminer.app.benchmark.BenchmarkResult;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.cli.common.ThreadsOption;
import pegminer.app.hashing.Hashing;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.lxrhash.Kernel;
import pegminer.miner.search.HashingMethod;
import pegminer.miner.search.RateCurve;
import pegminer.text.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "bench",
    description =
        "Measure the hashrate with the engine that mines, beside the machine's plain random-read rate.")
final class BenchCommand extends BaseCommand {

  @Option(names = "--json", description = "Print one JSON object for each kernel.")
  boolean json;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description =
          "How long to measure a kernel. Default: 20, or longer if its best batch needs that.")
  @Nullable Double seconds;

  @Option(
      names = "--kernel",
      paramLabel = "NAME",
      description = "auto, scalar, lockstep, partitioned or all. Default: miner.kernel.")
  @Nullable String kernel;

  @Option(
      names = "--tune",
      description = "Measure again which kernel and batch size are fastest, and store that.")
  boolean tune;

  @Option(
      names = "--keep",
      paramLabel = "K",
      description = "How many best nonces to report. Default: 3.")
  int keep = 3;

  @Override
  protected void run() throws InterruptedException {
    boolean all = "all".equalsIgnoreCase(kernel);
    Settings settings =
        options.load(
            host(),
            flags -> {
              threads.addTo(flags);
              flags.set("miner.kernel", all ? "auto" : kernel, "--kernel");
            });
    Flags.requireRange("--keep", keep, 1, 100_000);
    if (seconds != null && !(seconds > 0 && seconds <= 86_400)) {
      throw new UsageException("--seconds must be above 0 and at most 86400");
    }
    if (tune && (all || settings.miner.kernel.isPresent())) {
      throw new UsageException("--tune chooses the kernel itself; use it with --kernel auto");
    }
    Hashing hashing = new Hashing(options.standaloneTable(settings), settings, host());
    Summary summary = new Summary(json ? host().err() : host().out());
    summary.line("table", hashing.describeTable());
    if (tune) {
      hashing.nothingToTune().ifPresent(why -> summary.line("tuning", "nothing to tune: " + why));
    }
    for (Hashing.MethodChoice choice :
        all ? everyKernel(hashing, summary) : List.of(hashing.choose(tune))) {
      if (tune) {
        choice.measured().ifPresent(rates -> describe(rates, settings.miner.threads, summary));
      }
      run(choice, hashing, summary);
    }
  }

  private void run(Hashing.MethodChoice choice, Hashing hashing, Summary summary)
      throws InterruptedException {
    Benchmark benchmark =
        new Benchmark(hashing, choice.method(), Optional.ofNullable(seconds), host());
    summary.line("kernel", choice.describe());
    summary.line("memory", hashing.describeMemory(benchmark.method()));
    BenchmarkResult result = benchmark.run(keep);
    if (json) {
      println(result.toJson());
    } else {
      result.describeIn(summary);
    }
    if (benchmark.isTooShortForBestRate()) {
      summary.line(
          "note",
          "the run is too short to show the best rate, since a whole batch does not fit; use --seconds "
              + result.secondsForBestRate()
              + " or more");
    }
  }

  private static void describe(RateCurve rates, int threads, Summary summary) {
    summary.line("tuning", Figures.hashrate(rates.small()) + " with small batches");
    rates
        .shared()
        .forEach(
            (batch, rate) ->
                summary.line(
                    "tuning",
                    Figures.hashrate(rate)
                        + " with "
                        + Figures.memory(HashingMethod.shared(batch, rates).bytes(threads))));
  }

  private static List<Hashing.MethodChoice> everyKernel(Hashing hashing, Summary summary) {
    Kernel.LOCKSTEP
        .obstacle()
        .ifPresent(why -> summary.line("skipped", "the vector kernels: " + why));
    return Stream.of(Kernel.values())
        .filter(k -> k.obstacle().isEmpty())
        .map(hashing::forced)
        .toList();
  }
}
