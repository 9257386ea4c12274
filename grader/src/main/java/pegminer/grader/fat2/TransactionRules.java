package pegminer.grader.fat2;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import pegminer.grader.Network;
import pegminer.grader.OprVersion;

/**
 * What pegnetd allows at one height. Off the main network's schedule, every rule applies from 0.
 */
public record TransactionRules(Network network, int height) {
  private static final int TRANSACTIONS = 213_237;
  private static final int NOTHING_INTO_FCT = 220_346;
  private static final int LAST_WITHOUT_ECDSA = 231_620;
  private static final int NOTHING_INTO_PEG = 258_796;
  private static final int NOTHING_INTO_SMALL = 274_036;
  private static final Set<String> SMALL =
      Set.of(
          "pDCR", "pDGB", "pDOGE", "pHBAR", "pONT", "pRVN", "pBAT", "pALGO", "pBIF", "pETB", "pKES",
          "pNGN", "pRWF", "pTZS", "pUGX");

  /** Why it would not apply at this height, whatever the balances and rates. */
  public Optional<String> refusal(Transaction transaction) {
    if (height < from(TRANSACTIONS)) {
      return Optional.of("transactions start at height " + TRANSACTIONS);
    }
    if (!(transaction instanceof Transaction.Conversion conversion)) {
      return Optional.empty();
    }
    String into = conversion.into().name();
    int closed =
        into.equals("pFCT")
            ? from(NOTHING_INTO_FCT)
            : into.equals("PEG")
                ? from(NOTHING_INTO_PEG)
                : SMALL.contains(into) ? from(NOTHING_INTO_SMALL) : Integer.MAX_VALUE;
    if (height >= closed) {
      return Optional.of("nothing converts into " + into + " from height " + closed + " on");
    }
    List<String> priced = network.versionAt(height).map(OprVersion::assets).orElse(List.of());
    return Stream.of(conversion.ticker().name(), into)
        .filter(name -> name.startsWith("p") && !priced.contains(name.substring(1)))
        .findFirst()
        .map(name -> name + " has no rate at height " + height);
  }

  boolean takesEcdsa() {
    return height > from(LAST_WITHOUT_ECDSA);
  }

  private int from(int mainNetHeight) {
    return network.firstHeight() == 0 ? 0 : mainNetHeight;
  }
}
