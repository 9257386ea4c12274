package pegminer.app.ledgerapi;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import okio.ByteString;
import pegminer.app.ledger.LedgerService;
import pegminer.app.ledger.Ledgers;
import pegminer.app.monitoring.Metrics;
import pegminer.app.monitoring.MetricsPort;
import pegminer.app.monitoring.WebServer;
import pegminer.app.network.Endpoints;
import pegminer.app.process.Problem;
import pegminer.app.process.Runner;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Account;
import pegminer.app.spending.Purpose;
import pegminer.app.storage.Tables;
import pegminer.console.http.GuardedServer;
import pegminer.console.http.Reply;
import pegminer.console.input.UsageException;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;

/** The port of {@code ledger.listen}: pegnetd's API, beside the metrics. */
public final class LedgerApiPort extends MetricsPort {
  private static final Duration NODE_PATIENCE = Duration.ofSeconds(2);

  private final Account account = new Account();
  private final LedgerService ledger;
  private final List<Endpoint> nodes;
  private Optional<JournalledPublisher> publisher = Optional.empty();

  public LedgerApiPort(Runner run, LedgerService ledger, List<Endpoint> nodes) {
    super(run, Set.of(Problem.Kind.LEDGER, Problem.Kind.FAILED_THREAD));
    this.ledger = ledger;
    this.nodes = nodes;
  }

  @Override
  public void claim() {
    if (run.settings().ledger.allowSend) {
      publisher = Optional.of(new JournalledPublisher(run, account));
    }
    super.claim();
  }

  @Override
  public void describe(Summary summary) {
    Settings settings = run.settings();
    summary.line("network", settings.network.name + " at " + Endpoints.describe(nodes));
    summary.line("table", Tables.describe(settings.network.table()));
    summary.line("ledger", Ledgers.file(settings).toString());
    summary.line(
        "credits",
        publisher
            .map(paying -> "send-transaction spends those at " + paying.address())
            .orElse("none are spent: send-transaction answers only dry runs"));
    summary.line("api", url().map(url -> url + "/v1").orElse("off"));
  }

  @Override
  protected Optional<WebServer> bind() {
    return run.settings().ledger.listen.map(this::bindTo);
  }

  @Override
  protected void addOwn(WebServer web, Metrics metrics) {
    account.addMetric(metrics, Purpose.TRANSACTIONS);
    List<FactomdClient> clients =
        nodes.stream().map(node -> new FactomdClient(node).within(NODE_PATIENCE)).toList();
    LedgerApi api =
        new LedgerApi(
            ledger.store(),
            run.settings().network.rules(),
            () -> newestHeight(clients),
            publisher.map(paying -> paying));
    for (String path : List.of("/v1", "/")) {
      web.post(
          path,
          body ->
              api.answer(body)
                  .map(Reply::json)
                  .orElse(new Reply(200, "application/json", ByteString.EMPTY)));
    }
  }

  private static int newestHeight(List<FactomdClient> clients) {
    for (FactomdClient client : clients) {
      try {
        return client.savedHeight();
      } catch (NodeException _) {
        // The ledger's thread reports it.
      }
    }
    return -1;
  }

  private WebServer bindTo(InetSocketAddress address) {
    try {
      return new WebServer(address, accessControl(address).refusingWebPages());
    } catch (IOException e) {
      throw new UsageException(
          GuardedServer.whyNotListening(address, e) + "; set ledger.listen to a free address");
    }
  }
}
