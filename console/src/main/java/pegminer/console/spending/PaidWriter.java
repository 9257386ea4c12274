package pegminer.console.spending;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import pegminer.console.input.Invocation;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.rpc.AckStatus;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.text.Figures;

/**
 * Pays for chains and entries: after the checks that factomd leaves out, with the cost shown, and
 * never twice.
 */
public final class PaidWriter {
  private final FactomdClient node;
  private final CreditKey payer;
  private final Consent consent;
  private final Invocation host;
  private final Payments.Carrier carrier;

  public PaidWriter(FactomdClient node, CreditKey payer, Consent consent, Invocation host) {
    this(node, payer, consent, host, Payments.through(node));
  }

  /** The node is then only asked, and {@code carrier} does the sending. */
  public PaidWriter(
      FactomdClient node,
      CreditKey payer,
      Consent consent,
      Invocation host,
      Payments.Carrier carrier) {
    this.carrier = carrier;
    this.node = node;
    this.payer = payer;
    this.consent = consent;
    this.host = host;
  }

  /** What the chains, given by their first entries, and the other entries cost in credits. */
  public int cost(List<Entry> chains, List<Entry> entries) {
    return chains.stream()
            .mapToInt(first -> Commit.ofChain(first, payer, Instant.EPOCH).credits())
            .sum()
        + entries.stream().mapToInt(Entry::cost).sum();
  }

  /**
   * Creates the chains and then adds the entries, leaving out what the node has already.
   *
   * @param what the subject of "... costs 3 credits"
   * @return the credits that it took, or in a dry run would take
   */
  public int write(String what, List<Entry> chains, List<Entry> entries)
      throws IOException, InterruptedException {
    List<Entry> newChains = missingChains(chains, node);
    List<Entry> newEntries = new ArrayList<>();
    for (Entry entry : entries) {
      if (newChains.stream().noneMatch(first -> first.chainId().equals(entry.chainId()))) {
        SpendingChecks.requireChain(node, entry);
      }
      if (node.status(entry) == AckStatus.UNKNOWN) {
        newEntries.add(entry);
      }
    }
    int cost = cost(newChains, newEntries);
    if (cost == 0) {
      host.tell(
          "the node has "
              + (chains.size() + entries.size() == 1 ? "this very entry" : "all of it")
              + " already, so nothing is paid");
      return 0;
    }
    SpendingChecks.requireCredits(node, payer, cost);
    return consent.agreesTo(
            what + " costs " + Figures.count(cost, "credit") + " from " + payer.address(), host)
        ? pay(newChains, newEntries)
        : cost;
  }

  /** Those of the first entries whose chains the node has not heard of. */
  public static List<Entry> missingChains(List<Entry> chains, FactomdClient node)
      throws NodeException {
    List<Entry> missing = new ArrayList<>();
    for (Entry first : chains) {
      if (isMissing(first, node)) {
        missing.add(first);
      }
    }
    return missing;
  }

  private static boolean isMissing(Entry first, FactomdClient node) throws NodeException {
    return !node.hasChain(first.chainId()) && node.status(first) == AckStatus.UNKNOWN;
  }

  private int pay(List<Entry> chains, List<Entry> entries)
      throws IOException, InterruptedException {
    Payments payments = Payments.announcedTo(host, node);
    List<Entry> created = new ArrayList<>();
    for (Entry first : chains) {
      // Asked again, since factomd charges in full for a chain that has appeared meanwhile.
      if (isMissing(first, node)) {
        payments.publish(first, Commit.ofChain(first, payer, node.clock().nodeTime()), carrier);
        created.add(first);
      }
    }
    for (Entry entry : entries) {
      payments.publish(entry, Commit.ofEntry(entry, payer, node.clock().nodeTime()), carrier);
    }
    return cost(created, entries);
  }
}
