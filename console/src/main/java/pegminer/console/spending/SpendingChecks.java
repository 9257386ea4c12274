package pegminer.console.spending;

import java.io.IOException;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.FactomdClient;
import pegminer.text.Figures;

/** What factomd does not check before it takes a payment. */
public final class SpendingChecks {
  private SpendingChecks() {}

  /** A node that is behind would date and place things wrongly. */
  public static void requireInStep(FactomdClient node) throws IOException {
    BlockClock now = node.clock();
    if (now.savedHeight() < now.height() - 2 || node.entryHeight() > now.savedHeight() + 1) {
      throw new IOException(
          "the node is behind or still loading, at block "
              + now.savedHeight()
              + "; try again when it has caught up");
    }
  }

  public static void requireChain(FactomdClient node, Entry entry) throws IOException {
    if (!node.hasChain(entry.chainId())) {
      throw new IOException(
          "the node has no chain "
              + entry.chainId()
              + ", so the credits would be lost; `pegminer chains init` creates PegNet's");
    }
  }

  public static void requireCredits(FactomdClient node, CreditKey payer, int needed)
      throws IOException {
    long balance = node.balance(payer.address());
    if (balance < needed) {
      throw new IOException(
          "%s holds %s and this takes %s; `pegminer credits buy` adds more"
              .formatted(payer.address(), Figures.count(balance, "credit"), needed));
    }
  }
}
