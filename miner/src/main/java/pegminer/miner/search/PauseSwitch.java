package pegminer.miner.search;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Whether the operator has paused the mining. Any thread may use it. */
public final class PauseSwitch {
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private volatile boolean paused;

  public boolean isPaused() {
    return paused;
  }

  public synchronized void set(boolean wanted) {
    if (paused != wanted) {
      paused = wanted;
      listeners.forEach(Runnable::run);
    }
  }

  public void onChange(Runnable listener) {
    listeners.add(listener);
  }
}
