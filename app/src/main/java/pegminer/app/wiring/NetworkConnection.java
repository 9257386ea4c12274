package pegminer.app.wiring;

import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import pegminer.app.network.Devnets;
import pegminer.app.network.RunningDevnet;
import pegminer.app.process.Closer;
import pegminer.app.settings.Settings;
import pegminer.devnet.Devnet;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import pegminer.grader.Network;
import pegminer.lxrhash.LxrHash;
import pegminer.miner.nodes.NodePool;
import pegminer.polling.Feed;

/** A miner's nodes, keys and price sources. The keys and sources follow edits to the settings. */
final class NetworkConnection {
  private final Function<Settings, NetworkAccess> accessFor;
  private final NodePool nodes;
  private final Optional<FactoidKey> throwawayPayoutKey;
  private volatile NetworkAccess access;

  /** Settings that have been checked. Opening may start the devnet, which needs the table. */
  @FunctionalInterface
  interface Opener {
    NetworkConnection open(LxrHash hash, Optional<Hash> lastNetwork, Closer closer)
        throws IOException;
  }

  private NetworkConnection(
      Function<Settings, NetworkAccess> accessFor,
      NetworkAccess first,
      NodePool nodes,
      Optional<FactoidKey> throwawayPayoutKey) {
    this.throwawayPayoutKey = throwawayPayoutKey;
    this.accessFor = accessFor;
    this.access = first;
    this.nodes = nodes;
  }

  /** Refuses wrong settings now, so that the refusal does not come after a table build. */
  static Opener check(Settings settings, InstantSource clock) {
    Network rules = settings.network.rules();
    if (!settings.network.isDevnet()) {
      NetworkAccess real = NetworkAccess.real(settings);
      return (_, lastNetwork, _) ->
          new NetworkConnection(
              NetworkAccess::real,
              real,
              new NodePool(real.nodes(), rules, lastNetwork, clock),
              Optional.empty());
    }
    NetworkAccess.requireDevnetSettings(settings);
    return (hash, lastNetwork, closer) -> {
      Devnet devnet = closer.register(Devnets.embed(settings, hash));
      CreditKey payer = CreditKey.random();
      FactoidKey payoutKey = FactoidKey.random();
      Function<Settings, NetworkAccess> onDevnet =
          NetworkAccess.on(devnet, payer, payoutKey.address());
      NetworkAccess first = onDevnet.apply(settings);
      RunningDevnet running =
          new RunningDevnet(
              devnet.url(),
              payer,
              Optional.of(payoutKey).filter(_ -> settings.miner.payout.isEmpty()));
      running.announce(settings, closer);
      return new NetworkConnection(
          onDevnet,
          first,
          new NodePool(first.nodes(), rules, lastNetwork, clock),
          running.payoutKey());
    };
  }

  NodePool nodes() {
    return nodes;
  }

  Optional<FactoidKey> throwawayPayoutKey() {
    return throwawayPayoutKey;
  }

  NetworkAccess access() {
    return access;
  }

  List<Feed> feeds() {
    return access.prices().oracle().feeds();
  }

  /** Takes up edited settings, unless they are refused or {@code alongside} throws. */
  void change(Settings edited, Runnable alongside) {
    NetworkAccess next = accessFor.apply(edited);
    alongside.run();
    access = next;
  }
}
