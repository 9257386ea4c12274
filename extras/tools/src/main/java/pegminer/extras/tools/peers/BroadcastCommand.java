package pegminer.extras.tools.peers;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.console.spending.EntryOptions;
import pegminer.console.spending.PaidWriter;
import pegminer.console.spending.Payments;
import pegminer.console.spending.SpendingChecks;
import pegminer.extras.p2p.LightPeer;
import pegminer.extras.p2p.Message;
import pegminer.extras.tools.common.NodeOptions;
import pegminer.extras.tools.common.PayerOptions;
import pegminer.extras.tools.common.ToolCommand;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "send",
    description = "Pay for an entry by way of the peers, and wait until the node has accepted it.")
final class BroadcastCommand extends ToolCommand {
  /**
   * PegNet's chains for transactions and staking. {@code pegminer entry add} knows which entries
   * there would stop pegnetd.
   */
  static final Set<Hash> GUARDED_CHAINS =
      Stream.concat(
              Stream.of("MainNet", "TestNet-pM7")
                  .flatMap(
                      network ->
                          Stream.of("Transactions", "StakingPriceRecords")
                              .map(chain -> chainOf("PegNet", network, chain))),
              Stream.of(
                  Hash.parse("e3b1668158026b2450d123ba993aca5367a8b96c6018f63640101a28b8ab5bc7")))
          .collect(Collectors.toUnmodifiableSet());

  @Mixin EntryOptions flags = new EntryOptions();

  @Mixin PeerOptions peers = new PeerOptions();
  @Mixin NodeOptions nodes = new NodeOptions();
  @Mixin PayerOptions payer = new PayerOptions();

  @Override
  protected void run() throws IOException, InterruptedException {
    Entry entry = flags.entry(null);
    if (GUARDED_CHAINS.contains(entry.chainId())) {
      throw new UsageException(
          "a wrong entry on this chain can stop pegnetd for good; use `pegminer entry add`, which checks it");
    }
    LightPeer.Plan plan = peers.plan();
    CreditKey key = payer.key(host());
    FactomdClient node = nodes.client(host());
    SpendingChecks.requireInStep(node);
    try (LightPeer network = LightPeer.join(plan, host().elapsedClock())) {
      PeerOptions.awaitConnection(network, host().elapsedClock());
      int credits =
          new PaidWriter(node, key, payer.consent(), host(), new ByPeers(network, node))
              .write("an entry on chain " + entry.chainId(), List.of(), List.of(entry));
      print(payer.withCost(new Fields().put("entry_hash", entry.hash()), credits));
    }
  }

  private static Hash chainOf(String... names) {
    return Entry.first(Stream.of(names).map(ByteString::encodeUtf8).toList(), ByteString.EMPTY)
        .chainId();
  }

  private record ByPeers(LightPeer network, FactomdClient node) implements Payments.Carrier {
    @Override
    public void commit(Commit commit) throws NodeException {
      send(new Message.CommitMessage(commit));
    }

    @Override
    public void reveal(Entry entry) throws NodeException {
      send(new Message.Reveal(entry, node.clock().nodeTime()));
    }

    private void send(Message message) throws NodeException {
      if (network.sendToSome(message) == 0) {
        throw new NodeException.Unreachable("no peer is connected", null);
      }
    }
  }
}
