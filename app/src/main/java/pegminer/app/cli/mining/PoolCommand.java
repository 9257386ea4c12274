package pegminer.app.cli.mining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.app.cli.common.ServiceCommand;
import pegminer.app.cli.common.ThreadsOption;
import pegminer.app.hashing.LocalHashPower;
import pegminer.app.monitoring.DashboardPort;
import pegminer.app.monitoring.HashrateService;
import pegminer.app.monitoring.OperatorConsole;
import pegminer.app.pool.PoolService;
import pegminer.app.process.Problem;
import pegminer.app.process.Runner;
import pegminer.app.process.Service;
import pegminer.app.process.SettingsReloader;
import pegminer.app.settings.Layers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "pool", description = "Mine for a Prosper pool. It needs no node, key or prices.")
final class PoolCommand extends ServiceCommand {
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
  protected boolean isJson() {
    return json;
  }

  @Override
  protected List<Service> services(Runner run) {
    LocalHashPower hashPower =
        new LocalHashPower(run, Optional.of(run.settings().network.poolTable()));
    HashrateService hashrate = new HashrateService(run, hashPower::counter);
    PoolService pool = new PoolService(run, hashPower);
    return List.of(
        new SettingsReloader(run, false),
        hashPower,
        hashrate,
        pool,
        new DashboardPort(run, pool.title(), Problem.Kind.STALLED),
        new OperatorConsole(run, Optional.of(hashrate)));
  }

  @Override
  protected void addFlags(Layers flags) {
    threads.addTo(flags);
    flags.setPublishesId();
    flags.set("pool.urls", urls.isEmpty() ? null : String.join(",", urls), "--url");
    flags.set("pool.user", user, "--user");
  }
}
