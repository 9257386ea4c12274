package pegminer.app.wiring;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import okio.ByteString;
import pegminer.app.ledger.LedgerKeeper;
import pegminer.app.ledger.LedgerMetrics;
import pegminer.app.ledger.Ledgers;
import pegminer.app.ledgerapi.JournalledPublisher;
import pegminer.app.ledgerapi.LedgerApi;
import pegminer.app.monitoring.Metrics;
import pegminer.app.monitoring.MonitoringServer;
import pegminer.app.monitoring.WebServer;
import pegminer.app.network.Endpoints;
import pegminer.app.process.Closer;
import pegminer.app.process.Host;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Tables;
import pegminer.console.http.GuardedServer;
import pegminer.console.http.Reply;
import pegminer.console.input.UsageException;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.ledger.store.LedgerStore;

/**
 * The {@code ledger} command's parts: the thread that follows the chain, and the port that answers
 * for it.
 */
public final class LedgerService {
  private static final Duration NODE_PATIENCE = Duration.ofSeconds(2);

  private final Settings settings;
  private final List<Endpoint> nodes;
  private final Optional<JournalledPublisher> publisher;
  private final Optional<WebServer> server;
  private final LedgerKeeper keeper;

  /** What can be refused comes before the table, which can take minutes to build. */
  public LedgerService(Settings settings, Host host, Closer closer) {
    this.settings = settings;
    nodes = Endpoints.nodes(settings, "ledger");
    LedgerStore store = closer.register(Ledgers.open(settings));
    publisher =
        settings.ledger.allowSend
            ? Optional.of(new JournalledPublisher(settings, host, closer))
            : Optional.empty();
    // A connection of its own, so that a long answer never holds up a block.
    LedgerStore answers = closer.register(Ledgers.open(settings));
    server = settings.ledger.listen.map(address -> closer.register(bind(address)));
    server.ifPresent(
        web -> {
          web.answerAllWith(_ -> Reply.text(503, "starting: waiting for the table"));
          web.start();
        });
    keeper =
        closer.register(
            new LedgerKeeper(
                Ledgers.follower(store, settings, host, "ledger"),
                store,
                settings.network.rules()));
    server.ifPresent(web -> serve(web, answers, closer));
  }

  public void start(Summary summary) {
    summary.line("network", settings.network.name + " at " + Summary.nodes(nodes));
    summary.line("table", Tables.describe(settings.network.table()));
    summary.line("ledger", Ledgers.file(settings).toString());
    summary.line(
        "credits",
        publisher
            .map(paying -> "send-transaction spends those at " + paying.address())
            .orElse("none are spent: send-transaction answers only dry runs"));
    server.ifPresent(WebServer::answerByRoutes);
    summary.line("api", server.map(web -> web.url() + "/v1").orElse("off"));
    keeper.start();
  }

  private void serve(WebServer web, LedgerStore store, Closer closer) {
    List<FactomdClient> clients =
        nodes.stream().map(node -> new FactomdClient(node).within(NODE_PATIENCE)).toList();
    LedgerApi api =
        new LedgerApi(
            store,
            settings.network.rules(),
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
    Metrics metrics = closer.register(new Metrics());
    metrics.gauge(
        "pegminer.healthy",
        "0 while the ledger cannot follow the chain, as /healthz says",
        () -> keeper.trouble().isEmpty() ? 1 : 0);
    new LedgerMetrics(store).addHeight(metrics);
    MonitoringServer.serveHealth(web, metrics, keeper::trouble);
  }

  private static int newestHeight(List<FactomdClient> clients) {
    for (FactomdClient client : clients) {
      try {
        return client.savedHeight();
      } catch (NodeException _) {
        // The keeper reports it.
      }
    }
    return -1;
  }

  private WebServer bind(InetSocketAddress address) {
    try {
      return new WebServer(
          address, MonitoringServer.accessControl(address, settings.http).refusingWebPages());
    } catch (IOException e) {
      throw new UsageException(
          GuardedServer.whyNotListening(address, e) + "; set ledger.listen to a free address");
    }
  }
}
