package pegminer.app.spending;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.monitoring.Metrics;
import pegminer.app.monitoring.Monitored;
import pegminer.app.network.DevnetAccess;
import pegminer.app.network.Endpoints;
import pegminer.app.network.NetworkService;
import pegminer.app.process.Problem;
import pegminer.app.process.Runner;
import pegminer.app.process.Summary;
import pegminer.app.storage.Stores;
import pegminer.app.text.JsonLines;
import pegminer.factom.CreditAddress;
import pegminer.factom.rpc.NodeException;
import pegminer.miner.money.Credits;
import pegminer.miner.submit.DryRunSubmitter;
import pegminer.miner.submit.Journal;
import pegminer.miner.submit.Payer;
import pegminer.miner.submit.PayingSubmitter;
import pegminer.miner.submit.PaymentEvent;
import pegminer.miner.submit.Purchase;
import pegminer.miner.submit.SpendingGate;
import pegminer.miner.submit.Submitter;
import pegminer.miner.submit.TopUp;
import tools.jackson.databind.node.ObjectNode;

/** The one way that a miner and a staker pay: the key, the journal, and the account. */
public final class SpendingService implements Monitored {
  private static final Logger log = LoggerFactory.getLogger(SpendingService.class);

  private final Account account = new Account();
  private final SpendingGate gate = new SpendingGate();
  private final LowCreditWarning lowCredits = new LowCreditWarning();
  private final Runner run;
  private final NetworkService network;
  private final Purpose command;
  private final Supplier<Optional<Payer>> payer;
  private Journal journal;
  private volatile Optional<Credits> balance = Optional.empty();
  private volatile Optional<String> topUpFault = Optional.empty();

  /** {@code command} is what the process is mainly for. */
  public SpendingService(Runner run, NetworkService network, Purpose command) {
    this.run = run;
    this.network = network;
    this.command = command;
    this.payer =
        run.liveSettings()
            .derive(
                settings ->
                    Keys.payer(
                        settings, command.toString(), network.devnet().map(DevnetAccess::payer)));
  }

  @Override
  public void claim() throws IOException {
    journal = run.own(Stores.openJournal(run.settings(), run.host()));
  }

  @Override
  public void prepare() {
    try {
      for (CreditAddress address : fundedPayer().map(Payer::address).stream().toList()) {
        long held = network.nodes().read(node -> node.query(client -> client.balance(address)));
        balance = Optional.of(new Credits(held));
      }
    } catch (NodeException.Unauthorized _) {
      throw Endpoints.wrongLogin(run.settings().factomd);
    } catch (IOException _) {
      // The first block reads it.
    }
  }

  @Override
  public String awaits() {
    return network.awaits();
  }

  @Override
  public void describe(Summary summary) {
    summary.line(
        "credits", payer.get().map(this::describe).orElse("none are spent: this is a dry run"));
    payer.get().flatMap(Payer::topUp).ifPresent(topUp -> summary.line("top-up", describe(topUp)));
  }

  /** Before the threads end, so that no record is left paid for and unrevealed. */
  @Override
  public void stop() {
    gate.close();
  }

  public Account account() {
    return account;
  }

  /** With the key in force. */
  public Submitter newSubmitter(Purpose purpose) {
    Consumer<PaymentEvent> events = event -> onEvent(purpose, event);
    return fundedPayer()
        .<Submitter>map(
            key -> new PayingSubmitter(network.nodes(), journal, gate, key, run.clock(), events))
        .orElseGet(DryRunSubmitter::new);
  }

  @Override
  public Stream<Problem> problems() {
    Optional<String> shortage =
        balance()
            .flatMap(
                left -> network.blockLength().flatMap(length -> budget().shortage(left, length)));
    return Stream.of(
            shortage.map(text -> Problem.Kind.LOW_CREDITS.of(text, Budget.CURE)),
            topUpFault.filter(_ -> payer.get().isPresent()).map(Problem.Kind.TOP_UP::of))
        .flatMap(Optional::stream);
  }

  @Override
  public void addMetrics(Metrics metrics) {
    metrics.gaugeIfKnown(
        "pegminer.entry.credits",
        "Entry credits that the paying key holds",
        () -> balance().map(Credits::count));
    metrics.counter(
        "pegminer.entry.credits.spent",
        "Entry credits committed for " + command,
        () -> account.of(command).spent().count());
    account.addMetric(metrics, Purpose.MINING, Purpose.STAKING);
  }

  @Override
  public void addStatus(ObjectNode status) {
    ObjectNode money =
        JsonLines.of(account.ofAll()).asObject().put("top_ups", account.topUps().decimal());
    balance().ifPresent(left -> money.put("credits", left.count()));
    status.set("money", money);
  }

  private void onEvent(Purpose purpose, PaymentEvent event) {
    switch (event) {
      case PaymentEvent.Committed(Credits cost) -> account.addPayment(purpose, cost);
      case PaymentEvent.Balance(Credits left) -> {
        balance = Optional.of(left);
        network
            .reading()
            .flatMap(now -> lowCredits.at(left, budget(), now.clock()))
            .ifPresent(log::warn);
      }
      case PaymentEvent.ToppedUp(Purchase purchase) -> {
        account.addTopUp(purchase.total());
        log.info("buying {} for {}", purchase.credits(), purchase.total());
      }
      case PaymentEvent.TopUpChecked(Optional<String> why) -> {
        Optional<String> fault = why.map("the credits are not topped up: "::concat);
        fault.filter(_ -> !fault.equals(topUpFault)).map(run::advice).ifPresent(log::warn);
        topUpFault = fault;
      }
    }
  }

  private String describe(Payer paying) {
    return balance.map(Credits::toString).orElse("unknown until the node is ready,")
        + " at "
        + paying.address()
        + "; up to "
        + budget().perBlock()
        + " a block"
        + budget().dailyCap().map(cap -> " and " + cap + " a day").orElse("");
  }

  private static String describe(TopUp topUp) {
    return "%s when below %s, from %s, for at most %s a day"
        .formatted(
            topUp.credits(), topUp.below().count(), topUp.from().address(), topUp.dailyCap());
  }

  private Optional<Payer> fundedPayer() {
    Optional<Payer> paying = payer.get();
    paying.ifPresent(key -> network.devnet().ifPresent(devnet -> devnet.fund(key.address())));
    return paying;
  }

  /** A dry run reads none, so the last one would go stale. */
  private Optional<Credits> balance() {
    return balance.filter(_ -> payer.get().isPresent());
  }

  private Budget budget() {
    return Budget.of(run.settings(), command);
  }
}
