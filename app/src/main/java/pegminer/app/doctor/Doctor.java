package pegminer.app.doctor;

import java.util.List;
import pegminer.app.process.Host;
import pegminer.app.settings.Settings;

/** Runs every check, in the order in which mining needs things. It spends and stores nothing. */
public final class Doctor {

  private Doctor() {}

  public static List<Finding> examine(Settings settings, Host host) {
    Findings findings = new Findings();
    new MachineChecks(settings, host.machine(), findings).run();
    NodeChecks nodes = new NodeChecks(settings, host, findings);
    if (settings.network.isDevnet()) {
      findings.run("node", nodes::devnet);
    } else {
      findings.run("node", nodes::nodes);
      ChainChecks chains = new ChainChecks(settings, host, nodes.best(), findings);
      findings.run("chains", chains::chains);
      findings.run("clock", nodes::clock);
      findings.run("table size", chains::tableSize);
      KeyChecks keys = new KeyChecks(settings, nodes.best(), findings);
      findings.run("keys", keys::payout);
      findings.run("credits", keys::credits);
    }
    findings.run("store", new StoreCheck(settings, nodes.best(), findings)::run);
    StakingChecks staking = new StakingChecks(settings, findings);
    findings.run("staking", staking::keys);
    findings.run("ledger", staking::ledger);
    findings.run("http", new HttpCheck(settings, findings)::run);
    findings.run("prices", new PriceCheck(settings, host.wallClock(), findings)::run);
    return List.copyOf(findings.all);
  }
}
