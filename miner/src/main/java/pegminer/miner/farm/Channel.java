package pegminer.miner.farm;

import java.util.List;
import java.util.function.BiConsumer;

/** A farm's subjects. Delivery is at most once, and nothing is sent while the broker is away. */
public interface Channel {
  /** From the coordinator to all workers. With a dot and a worker's tag added, to that one. */
  String JOBS = "job";

  /** With a dot and the worker's id added. */
  String REPORTS = "report";

  String COORDINATORS = "coordinators";

  void publish(String subject, byte[] message);

  /**
   * The handler gets each message with its subject, in order, on a thread of its own. It does not
   * hear this channel's own.
   */
  void subscribe(List<String> subjects, BiConsumer<String, byte[]> handler);

  /** Runs whenever the subscriptions are in place again after an outage. */
  void onReconnect(Runnable action);
}
