package pegminer.app.doctor;

import java.util.Optional;
import java.util.function.Consumer;
import pegminer.app.settings.Settings;
import pegminer.app.wiring.NetworkAccess;
import pegminer.console.input.PublicKeys;
import pegminer.factom.FactoidAddress;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.miner.submit.Payer;
import pegminer.text.Figures;

/** Whether there is an address to reward, and a key with credits to pay. */
record KeyChecks(Settings settings, Optional<FactomdClient> node, Consumer<Finding> findings) {
  void payout() {
    FactoidAddress payout = NetworkAccess.payout(settings);
    findings.accept(
        ifPublic("miner.payout_address", payout)
            .orElse(Finding.ok("keys", "rewards go to " + payout)));
  }

  void credits() throws NodeException {
    Optional<Payer> payer = NetworkAccess.payer(settings);
    payer.flatMap(paying -> ifPublic("credits.key", paying.address())).ifPresent(findings);
    if (payer.isEmpty()) {
      findings.accept(Finding.ok("credits", "none are needed for a dry run"));
    } else if (node.isPresent()) {
      long balance = node.get().balance(payer.get().address());
      long blocks = balance / settings.miner.recordsPerBlock;
      String detail =
          payer.get().address()
              + " holds "
              + Figures.count(balance, "credit")
              + ", for "
              + Figures.count(blocks, "block");
      findings.accept(
          blocks > settings.credits.warnBlocks
              ? Finding.ok("credits", detail)
              : new Finding(
                  "credits",
                  balance < 1 && payer.get().topUp().isEmpty()
                      ? Finding.Status.FAIL
                      : Finding.Status.WARN,
                  detail,
                  Optional.of("run: pegminer credits buy AMOUNT --from KEY")));
    }
  }

  private static Optional<Finding> ifPublic(String setting, Object address) {
    return PublicKeys.warning(setting, address)
        .map(warning -> Finding.warn("keys", warning, "make your own with: pegminer address new"));
  }
}
