package pegminer.app.cli.tools;

import java.io.IOException;
import java.net.BindException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.network.Devnets;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.app.storage.Tables;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.devnet.Devnet;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.TableSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
    name = "devnet",
    description = "Serve a stand-in factomd, with rival miners and synthetic prices, on loopback.")
final class DevnetCommand extends BaseCommand {

  @Option(names = "--port", paramLabel = "P", description = "0 takes any free port. Default: 8088.")
  int port = 8088;

  @Option(
      names = "--block-seconds",
      paramLabel = "S",
      description = "Default: devnet.block_seconds.")
  @Nullable String blockSeconds;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "Nodes, on consecutive ports. Default: devnet.nodes.")
  @Nullable String nodes;

  @Option(
      names = "--history",
      paramLabel = "N",
      description = "Blocks to mine before it starts. Default: devnet.history.")
  @Nullable String history;

  @Option(
      names = "--faults",
      paramLabel = "LIST",
      description = "Faults to inject at random, or all. Default: devnet.faults.")
  @Nullable String faults;

  @Override
  public Integer call() throws IOException {
    Settings settings =
        options.load(
            host(),
            flags -> {
              flags.set("network.name", "devnet", "the devnet command");
              flags.set("devnet.block_seconds", blockSeconds, "--block-seconds");
              flags.set("devnet.nodes", nodes, "--nodes");
              flags.set("devnet.history", history, "--history");
              flags.set("devnet.faults", faults, "--faults");
            });
    Flags.requireRange("--port", port, 0, 65536 - settings.devnet.nodes);

    Stores.requireSqlite();
    TableSpec spec = settings.network.table();
    LxrHash hash = new LxrHash(Tables.open(spec, settings, host()));
    try (Devnet devnet = Devnets.start(settings, port, hash)) {
      CompletableFuture<?> stop = host().stopSignal().get();
      Summary summary = new Summary(host().out());
      summary.line(
          "devnet",
          "a testnet with "
              + settings.devnet.blockLength.toSeconds()
              + " s blocks and 30 rival miners");
      devnet.urls().forEach(url -> summary.line("factomd", url + "/v2"));
      summary.line("prices", devnet.url() + " (synthetic, in the default providers' formats)");
      summary.line(
          "table",
          Tables.describe(spec) + "; miners here need network.table_bits = " + spec.bits());
      summary.line("funds", "the LOCAL genesis key holds 20,000 FCT");
      stop.join();
    } catch (BindException e) {
      throw new UsageException(
          "cannot listen on port " + port + " (" + e.getMessage() + "); choose another --port");
    }
    return ExitCode.OK;
  }
}
