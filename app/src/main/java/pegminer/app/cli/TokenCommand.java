package pegminer.app.cli;

import java.io.IOException;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import pegminer.app.settings.Flags;
import pegminer.app.settings.Settings;
import pegminer.app.settings.UsageException;
import pegminer.app.wiring.Host;
import pegminer.app.wiring.Keys;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.rpc.AckStatus;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.PegnetdClient;
import pegminer.grader.Network;
import pegminer.grader.fat2.Batch;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.fat2.Transaction;
import pegminer.grader.fat2.TransactionRules;
import pegminer.miner.text.Amounts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that publishes one FAT-2 transaction. */
abstract class TokenCommand extends SpendingCommand {
  private static final int STAMP_SPREAD_SECONDS = 4 * 60 * 60;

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
      required = true,
      paramLabel = "KEY",
      description = Keys.FACTOID_KEY_HELP)
  String from = "";

  TokenCommand(Host host) {
    super(host);
  }

  abstract Transaction transaction(FactoidAddress sender, long units, Ticker token);

  @Override
  final Fields spend(Settings settings) throws IOException, InterruptedException {
    long units = Flags.parsed("AMOUNT", amount, Amounts::parse);
    Ticker token = ticker(ticker);
    FactoidKey key = Keys.factoidKey(Keys.fromFlag("--from", from, host), settings);
    Transaction transaction = transaction(key.address(), units, token);
    Batch batch = Flags.parsed("pegnetd would ignore it:", List.of(transaction), Batch::new);
    CreditKey payer = Keys.requireCreditKey(settings, "a transaction");
    FactomdClient node = node(settings, "a transaction");
    BlockClock now = node.clock();
    Network network = settings.network().rules();
    // A conversion is judged in a later block than its own.
    for (int height : List.of(now.height(), now.height() + 1)) {
      Optional<String> refusal = new TransactionRules(network, height).refusal(transaction);
      if (refusal.isPresent()) {
        throw new UsageException(
            "pegnetd would reject it: "
                + refusal.get()
                + (height < network.firstHeight()
                    ? "; a private network needs network.activate_all = true"
                    : ""));
      }
    }
    Optional<PegnetdClient> pegnetd = LedgerCommands.pegnetd(settings);
    String outlook =
        pegnetd.isPresent()
            ? checkWith(pegnetd.get(), transaction)
            : " (unchecked against its balance, since pegnetd.url is not set)";
    // Signatures are deterministic and timestamps whole seconds, so two like payments could be one
    // entry. pegnetd allows 12 hours either way.
    Instant stamp = now.nodeTime().minusSeconds(new SecureRandom().nextInt(STAMP_SPREAD_SECONDS));
    Entry entry = batch.sign(key, network.transactionChain(), stamp);
    if (node.status(entry) != AckStatus.UNKNOWN) {
      throw new IOException(
          "an earlier payment made this very entry, so nothing was sent; run this again");
    }
    return publish(describe(transaction) + outlook, entry, node, payer);
  }

  /** In any letter case, and with or without its p. */
  static Ticker ticker(String text) {
    return Ticker.all().stream()
        .filter(
            known ->
                known.name().equalsIgnoreCase(text) || known.name().equalsIgnoreCase("p" + text))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "a ticker is not one of PegNet's: "
                        + Ticker.all().stream()
                            .map(Ticker::name)
                            .collect(Collectors.joining(" "))));
  }

  static String describe(Transaction transaction) {
    String what =
        Amounts.format(transaction.amount())
            + " "
            + transaction.ticker()
            + " from "
            + transaction.from();
    return switch (transaction) {
      case Transaction.Conversion conversion -> "converting " + what + " into " + conversion.into();
      case Transaction.Transfer transfer ->
          "sending "
              + what
              + " to "
              + transfer.outputs().stream()
                  .map(
                      out ->
                          out.address()
                              + (transfer.outputs().size() > 1
                                  ? " (" + Amounts.format(out.amount()) + ")"
                                  : ""))
                  .collect(Collectors.joining(", "));
    };
  }

  /** Refuses what the ledger would, and says what a conversion would yield. */
  private static String checkWith(PegnetdClient pegnetd, Transaction transaction)
      throws IOException {
    BigInteger amount = BigInteger.valueOf(transaction.amount());
    BigInteger held =
        pegnetd
            .balances(transaction.from().toString())
            .getOrDefault(transaction.ticker().name(), BigInteger.ZERO);
    if (held.compareTo(amount) < 0) {
      throw new IOException(
          transaction.from() + " holds only " + Amounts.format(held) + " " + transaction.ticker());
    }
    if (!(transaction instanceof Transaction.Conversion conversion)) {
      return "";
    }
    Optional<Map<String, BigInteger>> rates = pegnetd.rates(0);
    if (rates.isEmpty()) {
      return " (at unknown rates: the newest block has none)";
    }
    BigInteger sourceRate = rates.get().getOrDefault(conversion.ticker().name(), BigInteger.ZERO);
    BigInteger targetRate = rates.get().getOrDefault(conversion.into().name(), BigInteger.ZERO);
    if (sourceRate.signum() <= 0 || targetRate.signum() <= 0) {
      throw new IOException("pegnetd would reject it: one of the two rates is zero");
    }
    BigInteger yield = amount.multiply(sourceRate).divide(targetRate);
    if (yield.signum() == 0 || yield.bitLength() >= Long.SIZE) {
      throw new IOException(
          "at the newest rates it would yield "
              + (yield.signum() == 0 ? "nothing" : "more than pegnetd can count"));
    }
    return " (about "
        + Amounts.format(yield)
        + " at the newest rates; the next block's rates and averages decide)";
  }

  @Command(name = "send", description = "Send tokens to another address.")
  static final class Send extends TokenCommand {
    @Option(
        names = "--to",
        required = true,
        paramLabel = "ADDRESS",
        description = "The FA address that receives them.")
    String to = "";

    Send(Host host) {
      super(host);
    }

    @Override
    Transaction transaction(FactoidAddress sender, long units, Ticker token) {
      FactoidAddress recipient = Flags.parsed("--to is", to, FactoidAddress::parse);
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

    Convert(Host host) {
      super(host);
    }

    @Override
    Transaction transaction(FactoidAddress sender, long units, Ticker token) {
      return Flags.parsed(
          "pegnetd would ignore it:",
          ticker(into),
          target -> new Transaction.Conversion(sender, units, token, target));
    }
  }
}
