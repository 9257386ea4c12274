package pegminer.app.doctor;

import java.io.IOException;
import java.util.function.Consumer;
import pegminer.app.ledger.Ledgers;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.app.storage.Stores;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import pegminer.text.Figures;

/** Whether a miner that stakes has its keys, and one that keeps the ledger can open it. */
record StakingChecks(Settings settings, Consumer<Finding> findings) {
  void keys() throws IOException {
    if (settings.staking.withMining) {
      Stores.staker(settings)
          .ifPresent(
              other ->
                  findings.accept(
                      Finding.warn(
                          "staking",
                          other + " is staking with this data folder",
                          "stop it before mining with these settings")));
      int keys = Keys.stakingKeys(settings).size();
      findings.accept(
          Finding.ok(
              "staking",
              keys == 0
                  ? "it stakes the devnet's payout address"
                  : "it has " + Figures.count(keys, "key")));
    }
  }

  void ledger() throws IOException {
    if (settings.staking.withMining || settings.ledger.withMining) {
      try (LedgerStore store = Ledgers.openAsItIs(settings)) {
        int height = store.read(LedgerReader::tip).height();
        findings.accept(
            Finding.ok("ledger", height == 0 ? "it is not begun yet" : "it is at block " + height));
      }
    }
  }
}
