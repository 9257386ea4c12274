package pegminer.app.wallet;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.factom.rpc.PegnetdClient;
import pegminer.ledger.rules.RateWindow;
import pegminer.miner.money.TokenAmount;

/** What the wallet commands ask of a ledger: our own, or a pegnetd's. */
public sealed interface TokenLedger permits OwnLedger, PegnetdLedger {
  /**
   * What became of a batch.
   *
   * @param dropped why it will never be executed though it is not rejected, where that is known
   */
  record BatchStatus(PegnetdClient.Status status, Optional<String> dropped) {}

  /** A line of history, and what kind it is in words. */
  record HistoryLine(PegnetdClient.Action action, String kind) {}

  /** What messages call it. */
  String name();

  List<TokenAmount> balances(FactoidAddress address) throws IOException;

  List<TokenAmount> supply() throws IOException;

  /**
   * Each token's worth in base units of a dollar, at a height or, for 0, the newest. Empty if that
   * block has none.
   */
  Optional<Map<String, BigInteger>> rates(int height) throws IOException;

  /** Empty if the entry is invalid, or in no block that the ledger has. */
  Optional<BatchStatus> status(Hash entryHash) throws IOException;

  /** One page, newest first. */
  List<HistoryLine> history(FactoidAddress address, int offset) throws IOException;

  /** The rates that the next averages are taken over. */
  RateWindow window() throws IOException;
}
