package pegminer.miner.opr;

import pegminer.grader.Prices;
import pegminer.polling.Selection;

/** The oracle's choices as a record holds them. */
final class RecordPrices {
  private RecordPrices() {}

  static Prices of(Selection selection) throws NoRecordException {
    requireEveryPrice(selection);
    return Prices.of(
        selection.choices().stream()
            .map(choice -> choice.chosen().orElseThrow().price().dollars())
            .toList());
  }

  private static void requireEveryPrice(Selection selection) throws NoRecordException {
    if (!selection.missing().isEmpty()) {
      String why =
          selection.warnings().isEmpty()
              ? "no source has given one yet"
              : String.join("; ", selection.warnings());
      throw new NoRecordException(
          "there is no price for %s (%s); add a source or set prices.fixed"
              .formatted(String.join(" ", selection.missing()), why));
    }
  }
}
