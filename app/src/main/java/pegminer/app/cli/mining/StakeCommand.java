package pegminer.app.cli.mining;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.process.Closer;
import pegminer.app.process.LogSetup;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.app.staking.StakingResult;
import pegminer.app.text.JsonLines;
import pegminer.app.wiring.StakerWiring;
import pegminer.console.input.Flags;
import pegminer.factom.Entry;
import pegminer.grader.RawRecord;
import pegminer.grader.staking.StakingRecord;
import pegminer.ledger.rules.Stake;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "stake",
    description = "Write a staking record in each block for each of staking.keys, until stopped.")
final class StakeCommand extends BaseCommand {

  @Option(
      names = "--json",
      description = "Print one JSON object for each block staked in, once it is graded.")
  boolean json;

  @Option(names = "--blocks", paramLabel = "N", description = "Stop once N such blocks are graded.")
  long blocks = Long.MAX_VALUE;

  @Option(
      names = "--dry-run",
      description = "Build the records, but spend nothing. It needs no credits.key.")
  boolean dryRun;

  private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
  private long reported;

  @Override
  public Integer call() throws IOException {
    Flags.requireRange("--blocks", blocks, 1, Long.MAX_VALUE);
    Settings settings =
        options.load(
            host(), flags -> flags.set("miner.dry_run", dryRun ? "true" : null, "--dry-run"));
    StakerWiring wiring;
    try (Closer closer = new Closer()) {
      wiring = new StakerWiring(settings, host(), closer, this::print);
      // Until here a signal simply ends the process, which has spent nothing.
      CompletableFuture<?> stop = host().stopSignal().get();
      wiring.describeIn(Summary.of(host(), json, settings));
      CompletableFuture.anyOf(wiring.start(blocks), finished, stop).join();
    }
    LoggerFactory.getLogger(StakeCommand.class).info("stopped: {}", wiring.totals());
    return ExitCode.OK;
  }

  private void print(StakingResult result) {
    host()
        .out()
        .println(
            json
                ? json(result)
                : LogSetup.stamp(host().wallClock().instant())
                    + "block "
                    + result.block().height()
                    + ": "
                    + result.sentence());
    if (++reported >= blocks) {
      finished.complete(true);
    }
  }

  private static String json(StakingResult result) {
    ObjectNode line = JsonLines.object().put("height", result.block().height());
    ArrayNode submitted = line.putArray("submitted");
    for (Entry entry : result.block().submitted()) {
      Optional<Stake> stake =
          result.landed().stream()
              .filter(landed -> landed.entryHash().equals(entry.hash()))
              .findFirst();
      submitted
          .addObject()
          .put("entry_hash", entry.hash().toString())
          .put("address", StakingRecord.stakerOf(RawRecord.of(entry)).orElseThrow().toString())
          .put("outcome", stake.map(landed -> landed.outcome().toString()).orElse("not_landed"));
    }
    if (result.block().withheld() > 0) {
      line.put("would_submit", result.block().withheld());
    }
    return line.put("landed", result.landed().size())
        .put("won", result.winningPlaces().size())
        .put("reward", result.reward())
        .toString();
  }
}
