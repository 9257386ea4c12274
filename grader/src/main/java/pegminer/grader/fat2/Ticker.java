package pegminer.grader.fat2;

import java.util.List;
import pegminer.grader.OprVersion;

/**
 * One of PegNet's 62 tokens: {@code PEG}, or {@code p} and an asset, in exactly that letter case.
 */
public record Ticker(String name) {
  private static final List<String> NAMES =
      OprVersion.V5.assets().stream()
          .map(asset -> asset.equals("PEG") ? asset : "p" + asset)
          .toList();

  public Ticker {
    if (!NAMES.contains(name)) {
      throw new IllegalArgumentException("a ticker is not one of PegNet's");
    }
  }

  public static List<Ticker> all() {
    return NAMES.stream().map(Ticker::new).toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
