package pegminer.app.cli.mining;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.cli.common.ThreadsOption;
import pegminer.app.hashing.HashPower;
import pegminer.app.monitoring.MonitoringServer;
import pegminer.app.process.Closer;
import pegminer.app.process.SettingsReloader;
import pegminer.app.process.Summary;
import pegminer.app.settings.Layers;
import pegminer.app.settings.Settings;
import pegminer.app.wiring.Wiring;
import pegminer.console.input.UsageException;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that runs the round. Its subclasses differ in who hashes. */
abstract class RoundCommand extends BaseCommand {
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Option(
      names = "--json",
      description = "Print one JSON object for each block mined, once it is graded.")
  boolean json;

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

  @Option(names = "--stake", description = "Stake too. Default: staking.with_mining.")
  boolean stake;

  abstract HashPower newHashPower(Settings settings, MonitoringServer monitoring, Closer closer)
      throws IOException, InterruptedException;

  @Override
  public final Integer call() throws IOException, InterruptedException {
    if (blocks < 1) {
      throw new UsageException("--blocks must be at least 1");
    }
    Settings loaded = loadSettings();
    BlockOutput output = new BlockOutput(host().out(), json, host().wallClock());
    try (Closer closer = new Closer()) {
      Wiring wiring =
          new Wiring(
              loaded,
              host(),
              closer,
              this::newHashPower,
              output,
              options.console(host(), loaded, this::addFlags));
      // Until here a signal simply ends the process, which has spent nothing.
      CompletableFuture<?> stop = host().stopSignal().get();
      wiring.describeIn(Summary.of(host(), json, loaded));
      SettingsReloader blockSettings =
          new SettingsReloader(
              options.file(host()),
              loaded.layers,
              wiring.blockSettings(),
              () -> options.read(host(), this::addFlags),
              wiring::change);
      CompletableFuture.anyOf(wiring.start(blockSettings, blocks, output::totals), stop).join();
    }
    LoggerFactory.getLogger(RoundCommand.class).info("stopped: {}", output.totals());
    return ExitCode.OK;
  }

  @Override
  protected void addFlags(Layers flags) {
    threads.addTo(flags);
    flags.setPublishesId();
    flags.set("staking.with_mining", stake ? "true" : null, "--stake");
    flags.set("miner.kernel", kernel, "--kernel");
    flags.set("miner.dry_run", dryRun ? "true" : null, "--dry-run");
  }
}
