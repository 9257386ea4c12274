package pegminer.app.doctor;

import java.util.Optional;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Budget;
import pegminer.app.spending.Keys;
import pegminer.app.spending.Purpose;
import pegminer.console.input.PublicKeys;
import pegminer.factom.CreditAddress;
import pegminer.factom.FactoidAddress;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.miner.money.Credits;
import pegminer.miner.submit.Payer;
import pegminer.text.Figures;

/** Whether there is an address to reward, and a key with credits to pay. */
record KeyChecks(Settings settings, Optional<FactomdClient> node, Findings findings) {
  void payout() {
    FactoidAddress payout = Keys.requirePayout(settings);
    if (!warnIfPublic("miner.payout_address", payout)) {
      findings.ok("keys", "rewards go to " + payout);
    }
  }

  void credits() throws NodeException {
    Optional<Payer> payer = Keys.payer(settings, "mining", Optional.empty());
    if (payer.isEmpty()) {
      findings.ok("credits", "none are needed for a dry run");
      return;
    }
    CreditAddress address = payer.get().address();
    warnIfPublic("credits.key", address);
    if (node.isPresent()) {
      Credits balance = new Credits(node.get().balance(address));
      Budget budget = Budget.of(settings, Purpose.MINING);
      String blocks = Figures.count(budget.blocksPaidBy(balance), "block");
      String detail = address + " holds " + balance + ", for " + blocks;
      if (budget.isLow(balance)) {
        boolean stuck = !balance.covers(Credits.ONE) && payer.get().topUp().isEmpty();
        findings.add(stuck, "credits", detail, Budget.CURE);
      } else {
        findings.ok("credits", detail);
      }
    }
  }

  private boolean warnIfPublic(String setting, Object address) {
    Optional<String> warning = PublicKeys.warning(setting, address);
    warning.ifPresent(
        text -> findings.warn("keys", text, "make your own with: pegminer address new"));
    return warning.isPresent();
  }
}
