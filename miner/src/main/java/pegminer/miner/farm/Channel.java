package pegminer.miner.farm;

import java.util.function.Consumer;

/** A farm's subjects. Delivery is at most once, and nothing is sent while the broker is away. */
public interface Channel {
  /** From the coordinator to all workers. With a dot and a worker's tag added, to that one. */
  String JOBS = "job";

  String REPORTS = "report";
  String COORDINATORS = "coordinators";

  void publish(String subject, byte[] message);

  /** Each subscription has a thread of its own, and does not hear this channel's own messages. */
  void subscribe(String subject, Consumer<byte[]> handler);

  /** Runs whenever the subscriptions are in place again after an outage. */
  void onReconnect(Runnable action);
}
