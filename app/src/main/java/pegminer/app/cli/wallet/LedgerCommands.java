package pegminer.app.cli.wallet;

import java.io.IOException;
import pegminer.app.settings.Settings;
import pegminer.app.wallet.TokenLedger;
import pegminer.console.input.Flags;
import pegminer.console.output.Fields;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.ledger.rules.Rejection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The commands that ask a ledger for balances, rates and a batch's fate. */
final class LedgerCommands {
  private LedgerCommands() {}

  @Command(name = "balance", description = "Show an address's tokens.")
  static final class Balance extends LedgerQuery {
    @Mixin HolderParameter holder = new HolderParameter();

    @Override
    void answer(Settings settings, Opener ledger) throws IOException {
      FactoidAddress address = holder.in(settings);
      print(ledger.open().balances(address));
    }
  }

  @Command(name = "supply", description = "Show how much there is of each token.")
  static final class Supply extends LedgerQuery {

    @Override
    void answer(Settings settings, Opener ledger) throws IOException {
      print(ledger.open().supply());
    }
  }

  @Command(name = "rates", description = "Show a block's rates in US dollars.")
  static final class Rates extends LedgerQuery {
    @Parameters(
        paramLabel = "HEIGHT",
        arity = "0..1",
        description = "Default: the newest in the ledger.")
    int height;

    @Override
    void answer(Settings settings, Opener opener) throws IOException {
      Flags.requireRange("HEIGHT", height, 0, Integer.MAX_VALUE);
      TokenLedger ledger = opener.open();
      String none = " has no rates for that block: it had no winners, or is not synced";
      print(ledger.rates(height).orElseThrow(() -> new IOException(ledger.name() + none)), "usd");
    }
  }

  @Command(
      name = "tx",
      description = "Follow a transfer or a conversion.",
      subcommands = {Status.class})
  static final class Tx {
    private Tx() {}
  }

  @Command(name = "status", description = "Say what became of a batch.")
  static final class Status extends LedgerQuery {
    @Parameters(paramLabel = "HASH", description = "The entry hash that send or convert printed.")
    String hash = "";

    @Override
    void answer(Settings settings, Opener opener) throws IOException {
      Hash entryHash = Flags.hash("HASH", hash);
      TokenLedger ledger = opener.open();
      String unknown =
          " does not know that batch: its block is not saved and synced yet, or it is invalid, which `pegminer decode` would say";
      TokenLedger.BatchStatus batch =
          ledger.status(entryHash).orElseThrow(() -> new IOException(ledger.name() + unknown));
      int executed = batch.status().executed();
      new Fields()
          .put("height", batch.status().height())
          .put("executed", executed)
          .put("status", batch.dropped().isPresent() ? "dropped" : word(executed))
          .put("why", batch.dropped().orElseGet(() -> explain(executed)))
          .print(json, host());
    }

    static String word(int executed) {
      return executed > 0 ? "executed" : executed == 0 ? "pending" : "rejected";
    }

    private static String explain(int executed) {
      if (executed == 0) {
        return "it waits for a block with rates; it also stays so for good after an overflow, or where an average is missing";
      }
      return executed > 0
          ? "it applied in block " + executed
          : Rejection.withCode(executed)
              .map(Rejection::description)
              .orElse("pegnetd gave a code that is not known here");
    }
  }
}
