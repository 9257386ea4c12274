package pegminer.app.network;

import java.io.IOException;
import java.util.Set;
import java.util.SplittableRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.settings.Settings;
import pegminer.devnet.Devnet;
import pegminer.devnet.Fault;
import pegminer.ledger.rules.RateWindow;
import pegminer.lxrhash.LxrHash;
import pegminer.text.Figures;

/** Starts the devnet that the settings describe. */
public final class Devnets {
  private Devnets() {}

  /** Inside a miner, it has by default the history that a conversion needs. */
  public static Devnet embed(Settings settings, LxrHash hash) throws IOException {
    return start(settings, 0, settings.devnet.history.orElse(RateWindow.NEEDED), hash);
  }

  public static Devnet start(Settings settings, int port, LxrHash hash) throws IOException {
    return start(settings, port, settings.devnet.history.orElse(0), hash);
  }

  private static Devnet start(Settings settings, int port, int history, LxrHash hash)
      throws IOException {
    Settings.DevnetSection wanted = settings.devnet;
    Set<Fault> faults = wanted.faults;
    long seed = wanted.seed.orElseGet(() -> new SplittableRandom().nextInt(Integer.MAX_VALUE));
    Logger log = LoggerFactory.getLogger(Devnets.class);
    if (history > 0) {
      log.info("devnet: mining {} of history", Figures.count(history, "block"));
    }
    if (!faults.isEmpty()) {
      log.info("devnet: faults are on, with devnet.seed = {}", seed);
    }
    Devnet devnet =
        new Devnet(
            new Devnet.Plan(
                port, wanted.nodes, wanted.blockLength, history, seed, wanted.rivals, true),
            hash);
    devnet.run(faults);
    return devnet;
  }
}
