package pegminer.ledger.rules;

import java.util.List;
import pegminer.factom.Hash;
import pegminer.grader.Network;

/**
 * The newest block of a ledger, and what the next one needs of it.
 *
 * @param height 0 in an empty ledger
 * @param winners the short hashes that the next records must name
 */
public record Tip(int height, Hash keyMr, List<String> winners, RateWindow window) {
  public static final Tip EMPTY = new Tip(0, Hash.ZERO, List.of(), RateWindow.EMPTY);

  /** The first block that a ledger of this network reads. */
  public static int firstHeight(Network network) {
    return Math.max(1, network.firstHeight());
  }

  /** What a conversion in the next block would get, if the rates stayed as they are. */
  public Quotation quotation(Network network) {
    return Quotation.at(network, height, window.latest(), window);
  }
}
