package pegminer.app.cli.mining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.cli.common.ThreadsOption;
import pegminer.app.hashing.LocalHashPower;
import pegminer.app.monitoring.MonitoringServer;
import pegminer.app.monitoring.OperatorConsole;
import pegminer.app.network.Endpoints;
import pegminer.app.pool.PoolDisplays;
import pegminer.app.process.Closer;
import pegminer.app.process.LogSetup;
import pegminer.app.process.Summary;
import pegminer.app.settings.Layers;
import pegminer.app.settings.Mistakes;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.app.text.JsonLines;
import pegminer.app.text.Version;
import pegminer.console.input.Secret;
import pegminer.factom.FactoidAddress;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.net.ServerAddress;
import pegminer.miner.pool.PoolLogin;
import pegminer.miner.pool.PoolMiner;
import pegminer.miner.pool.PoolStats;
import pegminer.miner.pool.PoolStats.ShareOutcome;
import pegminer.miner.search.HashCounter;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.ObjectNode;

@Command(name = "pool", description = "Mine for a Prosper pool. It needs no node, key or prices.")
final class PoolCommand extends BaseCommand {
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Option(
      names = "--url",
      paramLabel = "HOST:PORT",
      description = "A pool. Repeat it for others to fall back on. Default: pool.urls.")
  List<String> urls = new ArrayList<>();

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description = "Your account there. Default: pool.user.")
  @Nullable String user;

  @Option(
      names = "--json",
      description = "Print one JSON object at the end of each job, with the totals so far.")
  boolean json;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Settings loaded = loadSettings();
    Settings settings = loaded;
    PoolLogin login = login(settings);
    SSLContext trust = Endpoints.trusting(settings.pool.certificate, "pool.tls_cert");
    TableSpec spec = settings.network.poolTable();
    PoolStats stats = new PoolStats();
    try (Closer closer = new Closer()) {
      MonitoringServer monitoring = new MonitoringServer(settings.http, closer);
      LocalHashPower hashPower = new LocalHashPower(spec, settings, host(), closer);
      OperatorConsole console = options.console(host(), settings, this::addFlags);
      MonitoringServer.Displays displays =
          monitoring.watch(
              login + " in a pool",
              hashPower.counter(),
              stats::trouble,
              console.pause(),
              host().elapsedClock());
      PoolDisplays.show(stats, displays);
      Summary summary = Summary.of(host(), json, settings);
      console.describeIn(summary);
      hashPower.describeIn(summary);
      monitoring.describeIn(summary);
      console.start(
          displays.meter(),
          () -> stats.job().map(job -> "job " + job).or(stats::trouble).orElse("no job"),
          () -> "shares: " + stats,
          closer);
      PoolMiner.Setup setup =
          new PoolMiner.Setup(
              settings.pool.urls,
              trust,
              login,
              "prosper/pegminer-" + Version.NUMBER,
              hashPower.nonceSearch(),
              console.pause(),
              host().elapsedClock(),
              job -> print(job, stats, hashPower.counter()));
      host().runUntilStopped(new PoolMiner(setup, stats)::run, hashPower.failure());
    }
    LoggerFactory.getLogger(PoolCommand.class).info("stopped; shares: {}", stats);
    return ExitCode.OK;
  }

  @Override
  protected void addFlags(Layers flags) {
    threads.addTo(flags);
    flags.setPublishesId();
    flags.set("pool.urls", urls.isEmpty() ? null : String.join(",", urls), "--url");
    flags.set("pool.user", user, "--user");
  }

  private static PoolLogin login(Settings settings) {
    Settings.PoolSection pool = settings.pool;
    Mistakes mistakes = new Mistakes();
    if (pool.urls.isEmpty()) {
      mistakes.add("pool needs --url HOST:PORT, or pool.urls");
    }
    List<String> usersInUrls = pool.urls.stream().map(ServerAddress::user).toList();
    if (pool.user.isEmpty() && (usersInUrls.isEmpty() || usersInUrls.contains(""))) {
      mistakes.add("pool needs --user NAME, or pool.user, or a user in every pool's URL");
    }
    if (settings.miner.id.contains(",")) {
      mistakes.add("miner.id must have no comma for a pool, which splits the login there");
    }
    mistakes.throwIfAny();
    settings.miner.payout.ifPresent(address -> Keys.warnIfPublic("miner.payout_address", address));
    return new PoolLogin(
        pool.user.orElseGet(usersInUrls::getFirst),
        settings.miner.id,
        pool.password.map(Secret::reveal).orElse(""),
        pool.invite.map(Secret::reveal).orElse(""),
        settings.miner.payout.map(FactoidAddress::toString).orElse(""));
  }

  private void print(String job, PoolStats stats, HashCounter counter) {
    ObjectNode line =
        JsonLines.object().put("job", Long.parseLong(job)).put("hashes", counter.hashes());
    Stream.of(ShareOutcome.values())
        .forEach(outcome -> line.put(outcome.toString(), stats.count(outcome)));
    host()
        .out()
        .println(
            json
                ? line
                : LogSetup.stamp(host().wallClock().instant())
                    + "job "
                    + job
                    + " has ended; shares so far: "
                    + stats);
  }
}
