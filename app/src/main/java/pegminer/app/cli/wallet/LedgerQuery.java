package pegminer.app.cli.wallet;

import java.io.IOException;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pegminer.app.ledger.TokenLedgers;
import pegminer.app.process.Closer;
import pegminer.app.settings.Settings;
import pegminer.app.wallet.TokenLedger;
import pegminer.console.output.Sheet;
import pegminer.miner.money.TokenAmount;
import pegminer.text.Amounts;

/** A command that asks a ledger. */
abstract class LedgerQuery extends QueryCommand {

  /** Opening may take a long sync, so the arguments are checked first. */
  @FunctionalInterface
  interface Opener {
    TokenLedger open() throws IOException;
  }

  abstract void answer(Settings settings, Opener ledger) throws IOException;

  @Override
  final void answer(Settings settings) throws IOException {
    String name = spec().qualifiedName().split(" ", 2)[1];
    try (Closer closer = new Closer()) {
      answer(settings, () -> TokenLedgers.toRead(settings, host(), name, closer));
    }
  }

  final void print(List<TokenAmount> amounts) {
    Map<String, BigInteger> held = new LinkedHashMap<>();
    amounts.stream()
        .filter(amount -> !amount.isZero() || amount.ticker().equals("PEG"))
        .forEach(amount -> held.put(amount.ticker(), amount.units()));
    print(held, "amount");
  }

  final void print(Map<String, BigInteger> amounts, String heading) {
    List<String> headings = List.of("ticker", heading, "units");
    Sheet sheet = new Sheet(host().out(), Sheet.Format.of(json, false), headings);
    amounts.forEach((ticker, units) -> sheet.add(List.of(ticker, Amounts.format(units), units)));
    sheet.finish();
  }
}
