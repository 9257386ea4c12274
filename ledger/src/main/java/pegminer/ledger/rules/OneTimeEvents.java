package pegminer.ledger.rules;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import pegminer.factom.FactoidAddress;
import pegminer.grader.OprVersion;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.schedule.Activation;

/**
 * What happened in one main network block each, before anything else in it. None leaves history.
 */
final class OneTimeEvents {
  private static final FactoidAddress MINT =
      FactoidAddress.parse("FA3j16WPCiqsAFHVZcEoL85Khh5RhPCNe6PWHBKgUxrx8MAnbNoy");

  /** Whole tokens. */
  private static final Map<String, Integer> MINTED =
      Map.ofEntries(
          Map.entry("PEG", 334_509_613),
          Map.entry("pUSD", 3_184_409),
          Map.entry("pKRW", 118),
          Map.entry("pXAU", 1),
          Map.entry("pXAG", 599),
          Map.entry("pXBT", 2),
          Map.entry("pETH", 5_476),
          Map.entry("pLTC", 2_004),
          Map.entry("pRVN", 13_124_813),
          Map.entry("pXBC", 243),
          Map.entry("pBNB", 3_461),
          Map.entry("pXLM", 45_892),
          Map.entry("pADA", 1_414_096),
          Map.entry("pXMR", 682),
          Map.entry("pDASH", 6_001),
          Map.entry("pZEC", 2_696),
          Map.entry("pEOS", 2_059),
          Map.entry("pLINK", 9_110),
          Map.entry("pATOM", 101),
          Map.entry("pNEO", 2),
          Map.entry("pCRO", 164),
          Map.entry("pETC", 5),
          Map.entry("pVET", 22_400_000),
          Map.entry("pHT", 5),
          Map.entry("pDCR", 1_049),
          Map.entry("pAUD", 9),
          Map.entry("pNOK", 59),
          Map.entry("pXTZ", 11_117),
          Map.entry("pDOGE", 9_870),
          Map.entry("pALGO", 457_602),
          Map.entry("pDGB", 51_175));

  private static final List<Ticker> MINTED_TOKENS =
      Tokens.ALL.stream().filter(ticker -> MINTED.containsKey(ticker.name())).toList();

  private OneTimeEvents() {}

  static void apply(BlockChanges changes) throws IOException {
    if (changes.isFirstBlockOf(Activation.SIGNED_STAKING)) {
      empty(BurnAddresses.OLD, Tokens.ALL, changes);
    }
    if (changes.isFirstBlockOf(Activation.WIDE_BAND)) {
      empty(BurnAddresses.NEW, Tokens.ALL, changes);
    }
    if (changes.isFirstBlockOf(Activation.MINT)) {
      for (Ticker ticker : MINTED_TOKENS) {
        changes.issue(MINT, ticker, MINTED.getOrDefault(ticker.name(), 0) * OprVersion.UNITS);
      }
    }
    if (changes.isFirstBlockOf(Activation.MINT_EMPTIED)) {
      empty(MINT, MINTED_TOKENS, changes);
    }
  }

  private static void empty(FactoidAddress address, List<Ticker> tokens, BlockChanges changes) {
    tokens.forEach(ticker -> changes.balances.set(address, ticker, 0));
  }
}
