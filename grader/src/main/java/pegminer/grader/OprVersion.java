package pegminer.grader;

import java.util.List;

/** The generations of the record format and of the grading rules. */
public enum OprVersion {
  V1(1, Assets.V1),
  V2(2, Assets.V2),
  V3(3, Assets.V2),
  V4(4, Assets.V4),
  V5(5, Assets.V5);

  /** Base units in one PEG, and in one dollar of a protobuf price. */
  public static final long UNITS = 100_000_000;

  private final int number;

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list.
  private final List<String> assets;

  OprVersion(int number, List<String> assets) {
    this.number = number;
    this.assets = assets;
  }

  /** The byte in a record's third ExtID. */
  public int number() {
    return number;
  }

  /** The tickers, in record order. */
  public List<String> assets() {
    return assets;
  }

  /** How many records a block pays, and needs before it pays any. */
  public int winners() {
    return this == V1 ? 10 : 25;
  }

  /** The reward in base units for the record at {@code place}, counted from 0. */
  public long payout(int place) {
    if (place >= winners()) {
      return 0;
    }
    return UNITS
        * switch (this) {
          case V1 -> place == 0 ? 800 : place == 1 ? 600 : 450;
          case V2, V3, V4 -> 200;
          case V5 -> 360;
        };
  }

  /** PegNet's own token comes first, and had no market at the start. */
  boolean allowsZeroPrice(int asset) {
    return asset == 0 && (this == V1 || this == V2);
  }

  private static final class Assets {
    private static final String MONEY =
        "USD EUR JPY GBP CAD CHF INR SGD CNY HKD KRW BRL PHP MXN XAU XAG";
    private static final String COINS = "XBT ETH LTC RVN XBC FCT BNB XLM ADA XMR DASH ZEC DCR";
    private static final String FROM_V4 = "AUD NZD SEK NOK RUB ZAR TRY EOS LINK ATOM BAT XTZ";
    private static final String FROM_V5 =
        "HBAR NEO CRO ETC ONT DOGE VET HT ALGO DGB AED ARS TWD RWF KES UGX TZS BIF ETB NGN";

    static final List<String> V1 = list("PNT", MONEY, "XPD XPT", COINS);
    static final List<String> V2 = list("PEG", MONEY, COINS);
    static final List<String> V4 = list("PEG", MONEY, COINS, FROM_V4);
    static final List<String> V5 = list("PEG", MONEY, COINS, FROM_V4, FROM_V5);

    private static List<String> list(String... groups) {
      return List.of(String.join(" ", groups).split(" ", -1));
    }
  }
}
