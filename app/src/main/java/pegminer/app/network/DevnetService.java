package pegminer.app.network;

import java.io.IOException;
import java.time.Duration;
import java.util.SplittableRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.process.Runner;
import pegminer.app.process.Service;
import pegminer.app.settings.Settings;
import pegminer.devnet.Devnet;
import pegminer.devnet.FaultSchedule;
import pegminer.lxrhash.LxrHash;
import pegminer.text.Figures;

/** The devnet that the settings describe, played in real time. */
public abstract class DevnetService implements Service {
  private static final Logger log = LoggerFactory.getLogger(DevnetService.class);

  protected final Runner run;

  protected DevnetService(Runner run) {
    this.run = run;
  }

  /** Its clock runs from here on. */
  protected final Devnet play(int port, int usualHistory, LxrHash hash) throws IOException {
    Settings.DevnetSection wanted = run.settings().devnet;
    int history = wanted.history.orElse(usualHistory);
    long seed = wanted.seed.orElseGet(() -> new SplittableRandom().nextInt(Integer.MAX_VALUE));
    if (history > 0) {
      log.info("devnet: mining {} of history", Figures.count(history, "block"));
    }
    if (!wanted.faults.isEmpty()) {
      log.info("devnet: faults are on, with devnet.seed = {}", seed);
    }
    Devnet.Plan plan =
        new Devnet.Plan(
            port,
            wanted.nodes,
            wanted.blockLength,
            history,
            seed,
            wanted.rivals,
            Devnet.Plan.USUAL_NONCES,
            true);
    Devnet devnet = run.own(new Devnet(plan, hash));
    FaultSchedule faults = devnet.startClock(wanted.faults);
    run.threads().every("devnet", Duration.ZERO, () -> devnet.playInRealTime(faults));
    return devnet;
  }
}
