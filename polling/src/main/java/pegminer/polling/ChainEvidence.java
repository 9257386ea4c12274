package pegminer.polling;

import java.util.Map;

/**
 * What the chain says of prices. It helps to choose among quotes, and is never published itself.
 *
 * @param height of the block that prices are wanted for
 * @param consensus for each asset, the dollars that other miners won the block before with; empty
 *     if too few did
 */
public record ChainEvidence(int height, Map<String, Double> consensus) {
  /** For prices that are wanted for no block. */
  public static final ChainEvidence NONE = new ChainEvidence(-1, Map.of());
}
