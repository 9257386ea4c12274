package pegminer.app.cli.wallet;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import pegminer.app.network.Endpoints;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.factom.CreditAddress;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.rpc.FactomdClient;
import pegminer.miner.money.Credits;
import pegminer.miner.money.Factoshis;
import pegminer.miner.submit.Purchase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "credits",
    description = "Show or buy entry credits.",
    subcommands = {CreditsCommand.Balance.class, CreditsCommand.Buy.class})
final class CreditsCommand {
  private CreditsCommand() {}

  @Command(name = "balance", description = "Show an EC address's credits, or an FA address's FCT.")
  static final class Balance extends QueryCommand {
    @Parameters(
        paramLabel = "ADDRESS",
        arity = "0..1",
        description = "Default: that of credits.key.")
    @Nullable String address;

    @Override
    void answer(Settings settings) throws IOException {
      Fields fields = new Fields();
      if (address != null && address.startsWith("F")) {
        FactoidAddress holder = Flags.parsed("ADDRESS is", address, FactoidAddress::parse);
        Factoshis held =
            new Factoshis(Endpoints.firstThatAnswers(settings, "credits balance").balance(holder));
        fields.put("address", holder).put("fct", held.decimal());
      } else {
        CreditAddress holder = recipient(address, "ADDRESS", settings);
        fields
            .put("address", holder)
            .put(
                "credits", Endpoints.firstThatAnswers(settings, "credits balance").balance(holder));
      }
      fields.print(json, host());
    }
  }

  @Command(
      name = "buy",
      description = "Buy entry credits with FCT, and wait until the node has accepted that.")
  static final class Buy extends SpendingCommand {
    @Parameters(paramLabel = "AMOUNT", description = "How many credits.")
    String amount = "";

    @Option(
        names = "--from",
        required = true,
        paramLabel = "KEY",
        description = Keys.FACTOID_KEY_HELP)
    String from = "";

    @Option(
        names = "--to",
        paramLabel = "ADDRESS",
        description = "The EC address to fill. Default: that of credits.key.")
    @Nullable String to;

    @Override
    Fields spend(Settings settings) throws IOException, InterruptedException {
      if (!amount.matches("0*[1-9]\\d{0,11}")) {
        throw new UsageException(
            "AMOUNT must be a whole number of credits above 0, without separators");
      }
      FactoidKey payer = Keys.factoidKey(host().secret("--from", from), settings);
      CreditAddress recipient = recipient(to, "--to", settings);
      Keys.warnIfPublic("the address that gets the credits", recipient);
      if (recipient.toString().startsWith("EC2BURNFCT2PEGNET")) {
        throw new UsageException("--to is PegNet's burn address, whose credits nobody can use");
      }
      FactomdClient node = node(settings, "credits buy");
      Factoshis rate = new Factoshis(node.creditRate());
      Purchase purchase =
          Flags.parsed(
              "AMOUNT is wrong:",
              amount,
              credits ->
                  new Purchase(payer, recipient, new Credits(Long.parseLong(credits)), rate));
      purchase.requireFunds(node);
      Fields fields =
          new Fields()
              .put("address", recipient)
              .put("credits", purchase.credits().count())
              .put("fct", purchase.total().decimal())
              .put("fee_fct", purchase.fee().decimal());
      String cost =
          "buying %s for %s costs %s from %s, of which %s is the fee"
              .formatted(
                  purchase.credits(),
                  recipient,
                  purchase.total(),
                  payer.address(),
                  purchase.fee().decimal());
      if (agreesTo(cost)) {
        if (node.creditRate() != rate.count()) {
          throw new IOException("the rate has just changed, so nothing was spent; run this again");
        }
        FactoidTransaction transaction = purchase.sign(node.clock().nodeTime());
        payments(node).submit(transaction);
        fields.put("txid", transaction.txid());
      }
      return fields;
    }
  }

  private static CreditAddress recipient(@Nullable String given, String name, Settings settings) {
    return given == null
        ? Keys.creditAddress(settings, "without " + name + ", this")
        : Flags.parsed(name + " is", given, CreditAddress::parse);
  }
}
