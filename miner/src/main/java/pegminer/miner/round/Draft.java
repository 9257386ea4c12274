package pegminer.miner.round;

import okio.ByteString;
import pegminer.factom.Hash;
import pegminer.grader.BlockRules;
import pegminer.polling.Selection;

/** Our record for one block, valid but for its proof of work. */
record Draft(BlockRules rules, Selection prices, ByteString content) {
  int height() {
    return rules.height();
  }

  Hash oprHash() {
    return Hash.sha256(content);
  }
}
