package pegminer.app.pool;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import pegminer.app.hashing.LocalHashPower;
import pegminer.app.monitoring.Metrics;
import pegminer.app.monitoring.Monitored;
import pegminer.app.network.Endpoints;
import pegminer.app.process.Problem;
import pegminer.app.process.Runner;
import pegminer.app.settings.Mistakes;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.app.text.JsonLines;
import pegminer.app.text.Version;
import pegminer.console.input.Secret;
import pegminer.factom.FactoidAddress;
import pegminer.miner.net.ServerAddress;
import pegminer.miner.pool.PoolLogin;
import pegminer.miner.pool.PoolMiner;
import pegminer.miner.pool.PoolStats;
import pegminer.miner.pool.PoolStats.ShareOutcome;
import tools.jackson.databind.node.ObjectNode;

/** Mines for the first pool that will have us. */
public final class PoolService implements Monitored {
  private final PoolStats stats = new PoolStats();
  private final Runner run;
  private final LocalHashPower hashPower;
  private final PoolLogin login;
  private final SSLContext trust;

  public PoolService(Runner run, LocalHashPower hashPower) {
    this.run = run;
    this.hashPower = hashPower;
    this.login = login(run.settings());
    this.trust = Endpoints.trusting(run.settings().pool.certificate, "pool.tls_cert");
  }

  public String title() {
    return login + " in a pool";
  }

  @Override
  public void start() {
    PoolMiner.Setup setup =
        new PoolMiner.Setup(
            run.settings().pool.urls,
            trust,
            login,
            "prosper/pegminer-" + Version.NUMBER,
            hashPower.nonceSearch(),
            run.pause(),
            run.clock(),
            this::print);
    run.threads().repeat("pool", new PoolMiner(setup, stats)::run);
  }

  @Override
  public Stream<Problem> problems() {
    return stats.trouble().map(Problem.Kind.STALLED::of).stream();
  }

  @Override
  public Optional<String> progress() {
    return Optional.of(stats.job().map(job -> "job " + job).orElse("no job"));
  }

  @Override
  public Optional<String> results() {
    return Optional.of("shares: " + stats);
  }

  @Override
  public void addMetrics(Metrics metrics) {
    metrics
        .by("outcome", List.of(ShareOutcome.values()))
        .counter("pegminer.pool.shares", "Shares, by what became of them", stats::count);
  }

  @Override
  public void addStatus(ObjectNode status) {
    status.put("phase", stats.job().isPresent() ? "hashing" : "waiting");
    withShares(
        status
            .putObject("pool")
            .put("address", stats.pool().orElse(null))
            .put("job", stats.job().orElse(null)));
  }

  private void print(String job) {
    run.print(
        "job " + job + " has ended; shares so far: " + stats,
        withShares(
            JsonLines.object().put("job", Long.parseLong(job)).put("hashes", hashPower.hashes())));
  }

  private ObjectNode withShares(ObjectNode json) {
    Stream.of(ShareOutcome.values())
        .forEach(outcome -> json.put(outcome.toString(), stats.count(outcome)));
    return json;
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
}
