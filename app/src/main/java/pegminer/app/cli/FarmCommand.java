package pegminer.app.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import pegminer.app.settings.Settings;
import pegminer.app.wiring.FarmHands;
import pegminer.app.wiring.Hands;
import pegminer.app.wiring.Host;
import pegminer.app.wiring.LocalHands;
import pegminer.app.wiring.Owner;
import pegminer.app.wiring.Summary;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.farm.FarmWorker;
import pegminer.miner.farm.NatsChannel;
import pegminer.miner.search.StreamingSearch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "farm", description = "Mine on many machines, over NATS.")
final class FarmCommand {
  private FarmCommand() {}

  static CommandLine tree(Host host) {
    return new CommandLine(new FarmCommand())
        .addSubcommand(new Coordinate(host))
        .addSubcommand(new Work(host));
  }

  @Command(
      name = "coordinator",
      description = "Run the round as mine does, and leave the hashing to the workers.")
  static final class Coordinate extends RoundCommand {
    Coordinate(Host host) {
      super(host);
    }

    @Override
    Hands hire(Settings settings, Owner owner) throws IOException, InterruptedException {
      return new FarmHands(settings, host, owner);
    }
  }

  @Command(
      name = "worker",
      description = "Hash for a coordinator. It needs only farm.nats: no key, node or prices.")
  static final class Work implements Callable<Integer> {
    @Mixin SettingsOptions options = new SettingsOptions();
    @Mixin ThreadsOption threads = new ThreadsOption();

    @Option(names = "--json", description = "Keep standard output empty.")
    boolean json;

    private final Host host;

    Work(Host host) {
      this.host = host;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
      Settings settings = options.load(host, threads::addTo);
      Summary summary = Summary.of(host, json, settings);
      NatsChannel.Access access = FarmHands.access(settings);
      try (NatsChannel broker = FarmHands.connect(access);
          TableKeeper tables = new TableKeeper(settings, host, summary)) {
        summary.line("farm", access.toString());
        host.runUntilStopped(
            new FarmWorker(broker, settings.miner().id(), tables, host.clock())::run,
            broker.lost());
      }
      return ExitCode.OK;
    }
  }

  /** Holds the table that the jobs name, and one at a time. */
  private static final class TableKeeper implements FarmWorker.EngineSource, AutoCloseable {
    private final Owner owner = new Owner();
    private final Settings settings;
    private final Host host;
    private final Summary summary;
    private @Nullable LocalHands hands;

    TableKeeper(Settings settings, Host host, Summary summary) {
      this.settings = settings;
      this.host = host;
      this.summary = summary;
    }

    @Override
    public StreamingSearch forTable(int bits) throws InterruptedException {
      if (hands == null || hands.hash().table().spec().bits() != bits) {
        close();
        hands = new LocalHands(TableSpec.PEGNET.withBits(bits), settings, host, owner);
        hands.describeIn(summary);
      }
      return hands.nonceSearch();
    }

    @Override
    public void close() {
      hands = null;
      owner.close();
    }
  }
}
