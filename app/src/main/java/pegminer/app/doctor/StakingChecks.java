package pegminer.app.doctor;

import java.io.IOException;
import pegminer.app.ledger.Ledgers;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.app.storage.Stores;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import pegminer.text.Figures;

/** Whether a miner that stakes has its keys, and one that keeps the ledger can open it. */
record StakingChecks(Settings settings, Findings findings) {
  void keys() throws IOException {
    if (settings.staking.withMining) {
      Stores.staker(settings)
          .map(other -> other + " is staking with this data folder")
          .ifPresent(
              it -> findings.warn("staking", it, "stop it before mining with these settings"));
      int keys = Keys.stakingKeys(settings).size();
      findings.ok(
          "staking",
          keys == 0
              ? "it stakes the devnet's payout address"
              : "it has " + Figures.count(keys, "key"));
    }
  }

  void ledger() throws IOException {
    if (settings.staking.withMining || settings.ledger.withMining) {
      try (LedgerStore store = Ledgers.openAsItIs(settings)) {
        int height = store.read(LedgerReader::tip).height();
        findings.ok("ledger", height == 0 ? "it is not begun yet" : "it is at block " + height);
      }
    }
  }
}
