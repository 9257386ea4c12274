package pegminer.app.doctor;

import java.util.Optional;
import java.util.function.Consumer;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Budget;
import pegminer.app.spending.Keys;
import pegminer.app.spending.Purpose;
import pegminer.console.input.PublicKeys;
import pegminer.factom.FactoidAddress;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.miner.money.Credits;
import pegminer.miner.submit.Payer;
import pegminer.text.Figures;

/** Whether there is an address to reward, and a key with credits to pay. */
record KeyChecks(Settings settings, Optional<FactomdClient> node, Consumer<Finding> findings) {
  void payout() {
    FactoidAddress payout = Keys.requirePayout(settings);
    findings.accept(
        ifPublic("miner.payout_address", payout)
            .orElse(Finding.ok("keys", "rewards go to " + payout)));
  }

  void credits() throws NodeException {
    Optional<Payer> payer = Keys.payer(settings, "mining", Optional.empty());
    payer.flatMap(paying -> ifPublic("credits.key", paying.address())).ifPresent(findings);
    if (payer.isEmpty()) {
      findings.accept(Finding.ok("credits", "none are needed for a dry run"));
    } else if (node.isPresent()) {
      Credits balance = new Credits(node.get().balance(payer.get().address()));
      Budget budget = Budget.of(settings, Purpose.MINING);
      String detail =
          payer.get().address()
              + " holds "
              + balance
              + ", for "
              + Figures.count(budget.blocksPaidBy(balance), "block");
      findings.accept(
          !budget.isLow(balance)
              ? Finding.ok("credits", detail)
              : new Finding(
                  "credits",
                  !balance.covers(Credits.ONE) && payer.get().topUp().isEmpty()
                      ? Finding.Status.FAIL
                      : Finding.Status.WARN,
                  detail,
                  Optional.of(Budget.CURE)));
    }
  }

  private static Optional<Finding> ifPublic(String setting, Object address) {
    return PublicKeys.warning(setting, address)
        .map(warning -> Finding.warn("keys", warning, "make your own with: pegminer address new"));
  }
}
