package pegminer.app.wallet;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.factom.rpc.NodeException;
import pegminer.factom.rpc.PegnetdClient;
import pegminer.ledger.rules.RateWindow;
import pegminer.ledger.rules.Rates;
import pegminer.miner.money.TokenAmount;

/** The ledger of a pegnetd, or of a {@code pegminer ledger} elsewhere. */
public final class PegnetdLedger implements TokenLedger {
  /** It polls every five seconds, and two nodes may be a block apart. */
  private static final int USUAL_LAG = 2;

  private static final Map<Integer, String> KINDS =
      Map.of(1, "transfer", 2, "conversion", 3, "reward", 4, "burn");

  private final PegnetdClient pegnetd;
  private final Consumer<String> warnings;

  public PegnetdLedger(PegnetdClient pegnetd, Consumer<String> warnings) {
    this.pegnetd = pegnetd;
    this.warnings = warnings;
  }

  /**
   * Throws if it has read none of the chain, and warns if its answers may be old.
   *
   * @param ourHeight the newest block of our own node, where one is being asked
   */
  public void requireFollowing(OptionalInt ourHeight) throws IOException {
    PegnetdClient.Progress progress;
    try {
      progress = pegnetd.progress();
    } catch (NodeException.Refused e) {
      warnings.accept("whether pegnetd follows the chain is not known: " + e.getMessage());
      return;
    }
    int chain = ourHeight.orElse(progress.nodeHeight());
    if (chain >= 0 && progress.height() > chain + USUAL_LAG) {
      throw new IOException(
          "pegnetd is not following this chain: it is at block "
              + progress.height()
              + ", and the node at "
              + chain
              + ". On a private network, start it with --testing and an empty database; or remove pegnetd.url, to use pegminer's own ledger");
    }
    if (progress.nodeHeight() < 0) {
      warnings.accept("pegnetd cannot reach its node, so this is as of block " + progress.height());
    } else if (progress.height() < chain - USUAL_LAG) {
      warnings.accept(
          "pegnetd is at block %s of %s, so this may be out of date; it is catching up, or has stalled"
              .formatted(progress.height(), chain));
    }
  }

  @Override
  public String name() {
    return "pegnetd";
  }

  @Override
  public List<TokenAmount> balances(FactoidAddress address) throws IOException {
    List<TokenAmount> balances = amounts(pegnetd.balances(address.toString()));
    if (balances.stream().allMatch(TokenAmount::isZero) && hasPaidNobody()) {
      warnings.accept(
          "pegnetd has paid nobody yet; if blocks have had winners, it reads other chains or uses another table size");
    }
    return balances;
  }

  @Override
  public List<TokenAmount> supply() throws IOException {
    return amounts(pegnetd.supply());
  }

  @Override
  public Optional<Map<String, BigInteger>> rates(int height) throws IOException {
    return pegnetd.rates(height);
  }

  @Override
  public Optional<BatchStatus> status(Hash entryHash) throws IOException {
    return pegnetd.status(entryHash).map(status -> new BatchStatus(status, Optional.empty()));
  }

  @Override
  public List<HistoryLine> history(FactoidAddress address, int offset) throws IOException {
    return pegnetd.history(address, offset).stream()
        .map(action -> new HistoryLine(action, KINDS.getOrDefault(action.kind(), "unknown")))
        .toList();
  }

  /**
   * pegnetd does not tell its averages, so this reads each block's rates. After a gap, the window
   * reaches up to twice its length back.
   */
  @Override
  public RateWindow window() throws IOException {
    int newest = pegnetd.progress().height();
    Deque<RateWindow.Rated> rated = new ArrayDeque<>();
    for (int height = newest; height > Math.max(0, newest - 2 * RateWindow.LENGTH); height--) {
      Optional<Map<String, BigInteger>> rates = pegnetd.rates(height);
      if (rates.isPresent()) {
        rated.addFirst(new RateWindow.Rated(height, Rates.from(rates.get())));
      }
      if (rated.size() == RateWindow.LENGTH && height == newest - RateWindow.LENGTH + 1) {
        break;
      }
    }
    RateWindow window = RateWindow.EMPTY;
    for (RateWindow.Rated block : rated) {
      window = window.plus(block.height(), block.rates());
    }
    return window;
  }

  private boolean hasPaidNobody() throws IOException {
    try {
      return supply().stream().allMatch(TokenAmount::isZero);
    } catch (NodeException.Refused _) {
      return false;
    }
  }

  private static List<TokenAmount> amounts(Map<String, BigInteger> byTicker) {
    return byTicker.entrySet().stream()
        .map(token -> new TokenAmount(token.getKey(), token.getValue()))
        .toList();
  }
}
