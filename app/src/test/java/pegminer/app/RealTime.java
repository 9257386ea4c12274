package pegminer.app;

import java.util.Set;
import pegminer.devnet.Devnet;
import pegminer.devnet.FaultSchedule;

/** Plays a devnet in real time, until it is closed. */
public final class RealTime implements AutoCloseable {
  private final Thread thread;

  public RealTime(Devnet devnet) {
    FaultSchedule none = devnet.startClock(Set.of());
    thread =
        Thread.ofPlatform()
            .daemon()
            .start(
                () -> {
                  try {
                    while (true) {
                      devnet.playInRealTime(none);
                    }
                  } catch (InterruptedException _) {
                    // Closed.
                  }
                });
  }

  @Override
  public void close() {
    thread.interrupt();
    try {
      thread.join();
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }
}
