package pegminer.app.doctor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import pegminer.app.process.Host;
import pegminer.app.settings.Settings;
import pegminer.console.input.UsageException;

/** Runs every check, in the order in which mining needs things. It spends and stores nothing. */
public final class Doctor {
  private final List<Finding> findings = new ArrayList<>();

  private Doctor() {}

  public static List<Finding> examine(Settings settings, Host host) {
    Doctor doctor = new Doctor();
    doctor.runAll(settings, host);
    return List.copyOf(doctor.findings);
  }

  private void runAll(Settings settings, Host host) {
    findings.addAll(new MachineChecks(settings, host.machine()).all());
    NodeChecks nodes = new NodeChecks(settings, host, findings::add);
    if (settings.network.isDevnet()) {
      run("node", nodes::devnet);
    } else {
      run("node", nodes::nodes);
      ChainChecks chains = new ChainChecks(settings, host, nodes.best(), findings::add);
      run("chains", chains::chains);
      run("clock", nodes::clock);
      run("table size", chains::tableSize);
      KeyChecks keys = new KeyChecks(settings, nodes.best(), findings::add);
      run("keys", keys::payout);
      run("credits", keys::credits);
    }
    run("store", new StoreCheck(settings, nodes.best(), findings::add)::run);
    StakingChecks staking = new StakingChecks(settings, findings::add);
    run("staking", staking::keys);
    run("ledger", staking::ledger);
    run("http", new HttpCheck(settings, findings::add)::run);
    run("prices", new PriceCheck(settings, host.wallClock(), findings::add)::run);
  }

  private interface Check {
    void run() throws IOException;
  }

  private void run(String name, Check check) {
    try {
      check.run();
    } catch (UsageException e) {
      e.problems().forEach(problem -> findings.add(Finding.fail(name, problem)));
    } catch (IOException e) {
      findings.add(
          Finding.fail(
              name,
              String.valueOf(e.getMessage()),
              "see that the node is running and the data folder can be read, and try again"));
    }
  }
}
