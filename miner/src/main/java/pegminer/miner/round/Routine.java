package pegminer.miner.round;

import java.time.Instant;
import java.util.Optional;
import pegminer.miner.nodes.ClockReading;

/** Work that follows the node's clock and keeps no time itself. A {@link MiningLoop} drives it. */
public interface Routine {
  void onReading(ClockReading reading);

  /** When {@link #onAlarm} is next due. */
  Optional<Instant> alarm();

  void onAlarm();

  /** While it is paused, it starts nothing new, and still sees its paid records through. */
  void setPaused(boolean paused);
}
