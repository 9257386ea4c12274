package pegminer.miner.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import pegminer.miner.settings.Settings;
import pegminer.miner.settings.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "mine",
    description = "Mine until stopped; on an embedded devnet unless network.name says otherwise.")
final class MineCommand implements Callable<Integer> {
  @Mixin SettingsOptions options = new SettingsOptions();

  @Option(
      names = "--json",
      description = "Print one JSON object for each block mined, once it is graded.")
  boolean json;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Option(
      names = "--kernel",
      paramLabel = "NAME",
      description = "auto, scalar, lockstep or partitioned. Default: miner.kernel.")
  @Nullable String kernel;

  @Option(
      names = "--blocks",
      paramLabel = "N",
      description = "Stop once N mined blocks are graded.")
  long blocks = Long.MAX_VALUE;

  @Option(names = "--dry-run", description = "Grade and hash, but spend nothing. It needs no key.")
  boolean dryRun;

  private final Host host;

  MineCommand(Host host) {
    this.host = host;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (blocks < 1) {
      throw new UsageException("--blocks must be at least 1");
    }
    Settings settings =
        options.load(
            host,
            flags -> {
              threads.addTo(flags);
              flags.set("miner.kernel", kernel, "--kernel");
              flags.set("miner.dry_run", dryRun ? "true" : null, "--dry-run");
            });
    BlockOutput output = new BlockOutput(host.out(), json, settings.miner().dryRun());
    try (Wiring wiring = new Wiring(settings, host, new Summary(json ? host.err() : host.out()))) {
      Wiring.Miner miner = wiring.prepare(blocks, output);
      // Until here a signal simply ends the process, which has spent nothing.
      CompletableFuture<?> stop = host.stopSignal().get();
      CompletableFuture.anyOf(miner.start(), stop).join();
    }
    LoggerFactory.getLogger(MineCommand.class).info("stopped: {}", output.totals());
    return ExitCode.OK;
  }
}
