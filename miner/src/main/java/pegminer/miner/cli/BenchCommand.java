package pegminer.miner.cli;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pegminer.lxrhash.Kernel;
import pegminer.miner.settings.Flags;
import pegminer.miner.settings.Settings;
import pegminer.miner.settings.UsageException;
import pegminer.miner.wiring.Hashing;
import pegminer.miner.wiring.Host;
import pegminer.miner.wiring.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "bench",
    description =
        "Measure the hashrate with the engine that mines, beside the machine's plain random-read rate.")
final class BenchCommand implements Callable<Integer> {
  @Mixin SettingsOptions options = new SettingsOptions();

  @Option(names = "--json", description = "Print one JSON object for each kernel.")
  boolean json;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "How long to measure a kernel. Default: 20.")
  double seconds = 20;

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

  private final Host host;

  BenchCommand(Host host) {
    this.host = host;
  }

  @Override
  public Integer call() throws InterruptedException {
    boolean all = "all".equalsIgnoreCase(kernel);
    Settings settings =
        options.load(
            host,
            flags -> {
              threads.addTo(flags);
              flags.set("miner.kernel", all ? "auto" : kernel, "--kernel");
            });
    Flags.requireRange("--keep", keep, 1, 100_000);
    if (!(seconds > 0 && seconds <= 86_400)) {
      throw new UsageException("--seconds must be above 0 and at most 86400");
    }
    if (tune && (all || settings.miner().kernel().isPresent())) {
      throw new UsageException("--tune chooses the kernel itself; use it with --kernel auto");
    }
    Hashing hashing = new Hashing(options.standaloneTable(settings), settings, host);
    Summary summary = new Summary(json ? host.err() : host.out());
    summary.line("table", hashing.describeTable());
    Benchmark benchmark =
        new Benchmark(hashing, Duration.ofNanos((long) (seconds * 1e9)), keep, host);
    for (Hashing.Choice choice :
        all ? everyKernel(hashing, summary) : List.of(hashing.choose(tune))) {
      summary.line("kernel", choice.describe());
      Benchmark.Result result = benchmark.run(choice.method());
      if (json) {
        host.out().println(result.toJson());
      } else {
        result.describeIn(summary);
      }
    }
    return ExitCode.OK;
  }

  private static List<Hashing.Choice> everyKernel(Hashing hashing, Summary summary) {
    Kernel.LOCKSTEP
        .obstacle()
        .ifPresent(why -> summary.line("skipped", "the vector kernels: " + why));
    return Stream.of(Kernel.values())
        .filter(k -> k.obstacle().isEmpty())
        .map(hashing::forced)
        .toList();
  }
}
