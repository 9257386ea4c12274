package pegminer.grader.schedule;

import java.util.Optional;
import java.util.Set;
import pegminer.grader.Network;
import pegminer.grader.OprVersion;

/** A rule, and the main network height from which it holds. Off that schedule, all hold from 0. */
public enum Activation {
  TRANSACTIONS(213_237),
  /** PEG's rate is the other tokens' worth over its supply. Before, it was 0. */
  PEG_RATE_BY_FORMULA(214_287),
  NOTHING_INTO_FCT(220_346),
  /** PEG's rate is the winner's, and conversions into it are paid from a bank. */
  PEG_BANK(OprVersion.V3),
  /** One bank serves all that a block converts, not one for each height that was held. */
  SHARED_BANK(OprVersion.V4),
  ECDSA(231_621),
  /** Staking records and snapshots begin. Burns and conversions into PEG end. */
  STAKING(OprVersion.V5),
  /** Also the developers' rewards, and a band of 10% between stakers and miners. */
  SIGNED_STAKING(260_118),
  /** A band of 25% for each asset apart, larger developers' rewards, and a new burn address. */
  WIDE_BAND(274_036),
  NOTHING_INTO_SMALL(274_036),
  MINT(288_878),
  MINT_EMPTIED(294_206),
  AVERAGES(295_190);

  private static final Set<String> SMALL =
      Set.of(
          "pDCR", "pDGB", "pDOGE", "pHBAR", "pONT", "pRVN", "pBAT", "pALGO", "pBIF", "pETB", "pKES",
          "pNGN", "pRWF", "pTZS", "pUGX");

  private final int mainNetHeight;

  /** A rule that came with a version of the price records. */
  Activation(OprVersion version) {
    this(Network.MAINNET.firstHeightOf(version));
  }

  Activation(int mainNetHeight) {
    this.mainNetHeight = mainNetHeight;
  }

  /** The rule that ends conversions into the token, if any does. */
  public static Optional<Activation> closing(String ticker) {
    return switch (ticker) {
      case "pFCT" -> Optional.of(NOTHING_INTO_FCT);
      case "PEG" -> Optional.of(STAKING);
      default -> Optional.of(NOTHING_INTO_SMALL).filter(_ -> SMALL.contains(ticker));
    };
  }

  public int heightOn(Network network) {
    return network.firstHeight() == 0 ? 0 : mainNetHeight;
  }

  public boolean holds(Network network, int height) {
    return height >= heightOn(network);
  }
}
