package pegminer.devnet;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts and ends faults at random. A seed gives the same ones at the same minutes. */
public final class FaultSchedule {
  private static final Logger log = LoggerFactory.getLogger(FaultSchedule.class);
  private static final int MINUTES_BETWEEN = 16;
  private static final int LONGEST_MINUTES = 12;

  private final Map<ActiveFault, Integer> minutesLeft = new LinkedHashMap<>();
  private final Devnet devnet;
  private final List<Fault> faults;
  private final SplittableRandom random;

  public FaultSchedule(Devnet devnet, Set<Fault> faults, long seed) {
    this.devnet = devnet;
    this.faults = faults.stream().sorted().toList();
    this.random = new SplittableRandom(seed);
  }

  /** Called once in every minute, whether or not the network is moving. */
  public void playMinute() {
    minutesLeft.replaceAll((_, left) -> left - 1);
    for (ActiveFault active : List.copyOf(minutesLeft.keySet())) {
      if (minutesLeft.remove(active, 0)) {
        devnet.end(active);
      }
    }
    if (!faults.isEmpty() && random.nextInt(MINUTES_BETWEEN) == 0) {
      ActiveFault active =
          new ActiveFault(
              faults.get(random.nextInt(faults.size())), random.nextInt(devnet.urls().size()));
      int minutes = 1 + random.nextInt(LONGEST_MINUTES);
      if (minutesLeft.putIfAbsent(active, minutes) == null) {
        log.info(
            "devnet: {} at node {}, for {} tenths of a block",
            active.fault(),
            active.node() + 1,
            minutes);
        devnet.begin(active);
      }
    }
  }

  public Set<ActiveFault> inProgress() {
    return Set.copyOf(minutesLeft.keySet());
  }
}
