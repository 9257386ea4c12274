package pegminer.app.wiring;

import java.io.IOException;
import pegminer.app.hashing.HashPower;
import pegminer.app.network.Endpoints;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.factom.CreditAddress;
import pegminer.factom.rpc.NodeException;
import pegminer.miner.submit.Payer;
import pegminer.text.Figures;

/** The lines that a miner starts with: where it mines, with what, and what it may spend. */
record MinerSummary(
    Settings settings,
    NetworkConnection connection,
    HashPower hashPower,
    RoundObservers observers) {
  void describeIn(Summary summary) {
    NetworkAccess access = connection.access();
    Settings.NetworkSection network = settings.network;
    String urls = Summary.nodes(access.nodes());
    String credits = credits();
    summary.line(
        "network",
        network.isDevnet()
            ? "devnet (embedded, "
                + settings.devnet.blockLength.toSeconds()
                + " s blocks, play money) at "
                + urls
            : network.name + " at " + urls);
    hashPower.describeIn(summary);
    summary.line(
        "payout",
        access.payout()
            + (settings.miner.payout.isEmpty() ? " (throwaway)" : "")
            + ", as "
            + settings.miner.id);
    summary.line("credits", credits);
    access
        .payer()
        .flatMap(Payer::topUp)
        .ifPresent(
            t ->
                summary.line(
                    "top-up",
                    t.credits()
                        + " when below "
                        + t.below().count()
                        + ", from "
                        + t.from().address()
                        + ", for at most "
                        + t.dailyCap()
                        + " a day"));
    summary.line("prices", access.prices().description());
    if (!network.isDevnet()) {
      summary.line(
          "sync",
          settings.store.fromFirst
              ? "full, from the first block"
              : "fast: after a gap, it trusts the winners that recent proof of work agrees on");
    }
  }

  private String credits() {
    NetworkAccess access = connection.access();
    if (access.payer().isEmpty()) {
      return "none are spent: this is a dry run";
    }
    CreditAddress address = access.payer().get().address();

    String caps =
        "; up to "
            + Figures.count(settings.miner.recordsPerBlock, "record")
            + " a block"
            + settings.credits.dailyCap.map(cap -> " and " + cap + " a day").orElse("");
    try {
      long balance = connection.nodes().read(node -> node.query(client -> client.balance(address)));
      observers.onFirstBalance(balance);
      return Figures.count(balance, "credit") + " at " + address + caps;
    } catch (NodeException.Unauthorized _) {
      throw Endpoints.wrongLogin(settings.factomd);
    } catch (IOException _) {
      return "unknown until the node is ready, at " + address + caps;
    }
  }
}
