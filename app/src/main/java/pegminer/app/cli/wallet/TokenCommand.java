package pegminer.app.cli.wallet;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.app.ledger.TokenLedgers;
import pegminer.app.network.RunningDevnet;
import pegminer.app.process.Closer;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.app.wallet.LedgerChecks;
import pegminer.app.wallet.TokenLedger;
import pegminer.app.wallet.TransactionChecks;
import pegminer.app.wallet.TransactionText;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.Network;
import pegminer.grader.fat2.Batch;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.fat2.Transaction;
import pegminer.ledger.rules.BurnAddresses;
import pegminer.text.Amounts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that publishes one FAT-2 transaction. */
abstract class TokenCommand extends SpendingCommand {

  @Parameters(
      index = "0",
      paramLabel = "AMOUNT",
      description = "An exact decimal of up to 8 places.")
  String amount = "";

  @Parameters(
      index = "1",
      paramLabel = "TICKER",
      description = "The token to take it from: PEG, pUSD, pXAU and so on.")
  String ticker = "";

  @Option(
      names = "--from",
      paramLabel = "KEY",
      description = {
        Keys.FACTOID_KEY_HELP,
        "On the devnet, the default is the running miner's payout key."
      })
  @Nullable String from;

  @Option(
      names = "--unchecked",
      description =
          "Publish it without asking the ledger, even if it would be rejected or dropped.")
  boolean unchecked;

  abstract Transaction transaction(FactoidAddress sender, long units, Ticker token);

  @Override
  final Fields spend(Settings settings) throws IOException, InterruptedException {
    long units = Flags.parsed("AMOUNT", amount, Amounts::parse);
    Ticker token = TransactionText.ticker(ticker);
    FactoidKey key = sender(settings);
    Transaction transaction = transaction(key.address(), units, token);
    Batch batch = Flags.parsed("pegnetd would ignore it:", List.of(transaction), Batch::new);
    CreditKey payer = Keys.requireCreditKey(settings, "a transaction");
    FactomdClient node = node(settings, "a transaction");
    BlockClock now = node.clock();
    Network network = settings.network.rules();
    TransactionChecks.requireAllowed(transaction, network, now.height());
    String outlook = unchecked ? " (unchecked)" : check(transaction, node, now, settings);
    Entry entry = TransactionChecks.signAsNewEntry(batch, key, network, now, node);
    return publish(TransactionText.describe(transaction) + outlook, entry, node, payer);
  }

  private FactoidKey sender(Settings settings) {
    return from != null
        ? Keys.factoidKey(host().secret("--from", from), settings)
        : RunningDevnet.find(settings)
            .flatMap(RunningDevnet::payoutKey)
            .orElseThrow(
                () ->
                    new UsageException(
                        "give --from KEY; only a miner that is running on the devnet, without a payout address of yours, has a default"));
  }

  private String check(
      Transaction transaction, FactomdClient node, BlockClock now, Settings settings)
      throws IOException {
    try (Closer closer = new Closer()) {
      Optional<TokenLedger> ledger = TokenLedgers.toSpend(settings, host(), node, now, closer);
      return ledger.isPresent()
          ? new LedgerChecks(ledger.get(), node, settings.network.rules(), now).check(transaction)
          : " (unchecked against the ledger, which needs the table: run `pegminer ledger --once`)";
    }
  }

  @Command(name = "send", description = "Send tokens to another address.")
  static final class Send extends TokenCommand {
    @Option(
        names = "--to",
        required = true,
        paramLabel = "ADDRESS",
        description = "The FA address that receives them.")
    String to = "";

    @Override
    Transaction transaction(FactoidAddress sender, long units, Ticker token) {
      FactoidAddress recipient = Flags.parsed("--to is", to, FactoidAddress::parse);
      Keys.warnIfPublic("--to", recipient);
      if (BurnAddresses.include(recipient)) {
        host().warn("--to is a burn address; what is sent there is gone for good");
      }
      if (recipient.equals(Batch.COINBASE)) {
        throw new UsageException(
            "--to is the all-zero key's address, from which nothing can ever be spent");
      }
      return new Transaction.Transfer(
          sender, units, token, List.of(new Transaction.Output(recipient, units)));
    }
  }

  @Command(
      name = "convert",
      description = "Convert one token into another, at the next block's rates.")
  static final class Convert extends TokenCommand {
    @Parameters(index = "2", paramLabel = "INTO", description = "The token to receive.")
    String into = "";

    @Override
    Transaction transaction(FactoidAddress sender, long units, Ticker token) {
      return Flags.parsed(
          "pegnetd would ignore it:",
          TransactionText.ticker(into),
          target -> new Transaction.Conversion(sender, units, token, target));
    }
  }
}
