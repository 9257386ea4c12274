package pegminer.app.cli.wallet;

import java.io.IOException;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.app.cli.common.Fields;
import pegminer.app.settings.Flags;
import pegminer.app.settings.Settings;
import pegminer.app.settings.UsageException;
import pegminer.app.text.Sheet;
import pegminer.app.wiring.Endpoints;
import pegminer.app.wiring.Host;
import pegminer.app.wiring.Keys;
import pegminer.factom.FactoidAddress;
import pegminer.factom.rpc.PegnetdClient;
import pegminer.miner.text.Amounts;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands that ask pegnetd, which keeps the ledger. */
final class LedgerCommands {
  private LedgerCommands() {}

  @Command(name = "balance", description = "Ask pegnetd for an address's tokens.")
  static final class Balance extends QueryCommand {
    @Parameters(
        paramLabel = "ADDRESS",
        arity = "0..1",
        description = "An FA, Fe or FE address. Default: miner.payout_address.")
    @Nullable String address;

    Balance(Host host) {
      super(host);
    }

    @Override
    void answer(Settings settings) throws IOException {
      // Checked here, so that a secret key given by mistake is sent nowhere.
      String holder =
          address == null
              ? Keys.payoutAddress(settings).toString()
              : address.matches("F[eE]\\w{50}")
                  ? address
                  : Flags.parsed("ADDRESS is", address, FactoidAddress::parse).toString();
      Map<String, BigInteger> held =
          new LinkedHashMap<>(require(settings, "balance").balances(holder));
      held.entrySet()
          .removeIf(token -> token.getValue().signum() == 0 && !token.getKey().equals("PEG"));
      print(held, "amount", this);
    }
  }

  @Command(name = "rates", description = "Ask pegnetd for a block's rates in US dollars.")
  static final class Rates extends QueryCommand {
    @Parameters(
        paramLabel = "HEIGHT",
        arity = "0..1",
        description = "Default: the newest that it has synced.")
    int height;

    Rates(Host host) {
      super(host);
    }

    @Override
    void answer(Settings settings) throws IOException {
      Flags.requireRange("HEIGHT", height, 0, Integer.MAX_VALUE);
      print(
          require(settings, "rates")
              .rates(height)
              .orElseThrow(
                  () ->
                      new IOException(
                          "pegnetd has no rates for that block: it had no winners, or is not synced")),
          "usd",
          this);
    }
  }

  @Command(name = "tx", description = "Follow a transfer or a conversion.")
  static final class Tx {
    private Tx() {}

    static CommandLine tree(Host host) {
      return new CommandLine(new Tx()).addSubcommand(new Status(host));
    }
  }

  @Command(name = "status", description = "Ask pegnetd what became of a batch.")
  static final class Status extends QueryCommand {
    @Parameters(paramLabel = "HASH", description = "The entry hash that send or convert printed.")
    String hash = "";

    Status(Host host) {
      super(host);
    }

    @Override
    void answer(Settings settings) throws IOException {
      PegnetdClient.Status status =
          require(settings, "tx status")
              .status(Flags.hash("HASH", hash))
              .orElseThrow(
                  () ->
                      new IOException(
                          "pegnetd does not know that batch: its block is not synced yet, or it is invalid, which `pegminer decode` would say"));
      int executed = status.executed();
      new Fields()
          .put("height", status.height())
          .put("executed", executed)
          .put("status", executed > 0 ? "executed" : executed == 0 ? "pending" : "rejected")
          .put("why", explain(executed))
          .print(json, host);
    }

    private static String explain(int executed) {
      return switch (executed) {
        case 0 ->
            "it waits for a block with rates; it also stays so for good after an overflow, or where an average is missing";
        case -1 -> "the balance was too low";
        case -2 -> "nothing converts into PEG";
        case -3 -> "nothing converts into pFCT";
        case -4 -> "a rate was zero";
        case -5 -> "nothing converts into that token";
        default ->
            executed > 0
                ? "it applied in block " + executed
                : "pegnetd gave a code that is not known here";
      };
    }
  }

  static Optional<PegnetdClient> pegnetd(Settings settings) {
    return Endpoints.all(settings.pegnetd()).stream().findFirst().map(PegnetdClient::new);
  }

  private static PegnetdClient require(Settings settings, String command) {
    return pegnetd(settings)
        .orElseThrow(
            () ->
                new UsageException(
                    command
                        + " asks pegnetd; set pegnetd.url, or use `pegminer rewards`, which needs none"));
  }

  private static void print(Map<String, BigInteger> amounts, String heading, QueryCommand command) {
    Sheet sheet =
        new Sheet(
            command.host.out(),
            command.json ? Sheet.Format.JSON : Sheet.Format.TABLE,
            List.of("ticker", heading, "units"));
    amounts.forEach((ticker, units) -> sheet.add(List.of(ticker, Amounts.format(units), units)));
    sheet.finish();
  }
}
