package pegminer.miner.opr;

import okio.ByteString;
import pegminer.factom.Hash;
import pegminer.grader.BlockRules;
import pegminer.polling.Selection;

/** Our record for one block, valid but for its proof of work. */
public record OprDraft(BlockRules rules, Selection prices, ByteString content) {
  public int height() {
    return rules.height();
  }

  public Hash oprHash() {
    return Hash.sha256(content);
  }
}
