package pegminer.app.ledgerapi;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.InstantSource;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import pegminer.app.network.Endpoints;
import pegminer.app.process.Runner;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Account;
import pegminer.app.spending.Keys;
import pegminer.app.spending.Purpose;
import pegminer.app.storage.Stores;
import pegminer.app.wallet.CrashChecks;
import pegminer.console.spending.Payments;
import pegminer.console.spending.SpendingChecks;
import pegminer.factom.Commit;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.AckStatus;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.FactomdClient;
import pegminer.miner.money.Credits;
import pegminer.miner.submit.Journal;
import pegminer.miner.submit.PaymentBlockedException;

/** Pays for the entries that the ledger's API is sent, one at a time and within the day's cap. */
final class JournalledPublisher implements SendMethod.Publisher {
  private static final String PURPOSE = "ledger.allow_send";

  private final Settings settings;
  private final CreditKey payer;
  private final Journal journal;
  private final Account account;
  private final InstantSource clock;

  JournalledPublisher(Runner run, Account account) {
    this.settings = run.settings();
    this.payer = Keys.requireCreditKey(settings, PURPOSE);
    this.journal = run.own(Stores.openJournal(settings, run.host()));
    this.account = account;
    this.clock = run.clock();
  }

  CreditAddress address() {
    return payer.address();
  }

  @Override
  public synchronized Hash publish(Entry entry) throws IOException {
    FactomdClient node = Endpoints.firstThatAnswers(settings, PURPOSE);
    SpendingChecks.requireInStep(node);
    SpendingChecks.requireChain(node, entry);
    // A second copy of a batch is never executed, and can stall pegnetd.
    AckStatus status = node.status(entry);
    if (status.isIn()) {
      return Hash.ZERO;
    }
    if (status != AckStatus.UNKNOWN) {
      throw new IOException("the node has that entry already, and has not accepted it yet");
    }
    if (node.balance(payer.address()) < entry.cost()) {
      throw new PaymentBlockedException("the paying key has too few credits");
    }
    BlockClock now = node.clock();
    Optional<String> danger = CrashChecks.danger(entry, settings.network.rules(), now.height());
    if (danger.isPresent()) {
      throw new IOException(danger.get());
    }
    Commit commit = Commit.ofEntry(entry, payer, now.nodeTime());
    journal.add(entry, commit, settings.credits.dailyCap);
    account.addPayment(Purpose.TRANSACTIONS, new Credits(commit.credits()));
    try {
      new Payments(
              node,
              clock,
              Thread::sleep,
              what ->
                  LoggerFactory.getLogger(JournalledPublisher.class)
                      .info("send-transaction is paying for {}", what))
          .publish(entry, commit);
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the ledger is stopping");
    }
    return commit.txid();
  }
}
