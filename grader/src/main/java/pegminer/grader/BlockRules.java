package pegminer.grader;

import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import pegminer.factom.FactoidAddress;

/**
 * What a record must agree with to be valid in one block.
 *
 * @param previousWinners the short hashes of the latest earlier block that had winners; an empty
 *     list stands for the empty values that records name before there are any
 */
public record BlockRules(int height, OprVersion version, List<String> previousWinners) {
  private static final Pattern MINER_ID = Pattern.compile("[a-zA-Z0-9,]+");

  public BlockRules {
    previousWinners =
        previousWinners.isEmpty()
            ? Collections.nCopies(version.winners(), "")
            : List.copyOf(previousWinners);
  }

  /** Whether records from version 2 on may carry this id. */
  public static boolean isMinerId(String id) {
    return MINER_ID.matcher(id).matches();
  }

  /** Decodes and checks everything but the proof of work. */
  public PriceRecord validate(RawRecord raw) throws InvalidRecordException {
    PriceRecord record = validateButForWinners(raw);
    if (!agreesOnWinners(record)) {
      throw new InvalidRecordException(Refusal.PREVIOUS_WINNERS);
    }
    return record;
  }

  boolean agreesOnWinners(PriceRecord record) {
    return record.opr().previousWinners().equals(previousWinners) && takesThisManyWinners();
  }

  PriceRecord validateButForWinners(RawRecord raw) throws InvalidRecordException {
    PriceRecord record = PriceRecord.decode(version, raw);
    Opr opr = record.opr();
    if (opr.height() != height) {
      throw new InvalidRecordException(Refusal.HEIGHT, opr.height() + ", not " + height);
    }
    checkPrices(opr.prices());
    if (version != OprVersion.V1) {
      checkMiner(opr);
    }

    return record;
  }

  /** Whether the version allows this count. Only version 2 may follow version 1's ten. */
  public boolean takesThisManyWinners() {
    return previousWinners.size() == version.winners()
        || (version == OprVersion.V2 && previousWinners.size() == OprVersion.V1.winners());
  }

  private void checkPrices(Prices prices) throws InvalidRecordException {
    List<String> assets = version.assets();
    if (prices.size() != assets.size()) {
      throw new InvalidRecordException(Refusal.ASSETS, prices.size() + ", not " + assets.size());
    }
    for (int asset = 0; asset < assets.size(); asset++) {
      if (prices.dollars(asset) == 0 && !version.allowsZeroPrice(asset)) {
        throw new InvalidRecordException(Refusal.ZERO_PRICE, assets.get(asset));
      }
    }
  }

  private static void checkMiner(Opr opr) throws InvalidRecordException {
    try {
      FactoidAddress.parse(opr.address());
    } catch (IllegalArgumentException e) {
      throw new InvalidRecordException(Refusal.ADDRESS, String.valueOf(e.getMessage()));
    }
    if (!isMinerId(opr.minerId())) {
      throw new InvalidRecordException(Refusal.MINER_ID);
    }
  }
}
