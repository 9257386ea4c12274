package pegminer.ledger.rules;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.Network;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.schedule.Activation;

/** One block's changes while they are worked out. */
final class BlockChanges {
  final Network network;
  final ChainBlock block;
  final LedgerView before;
  final BalanceSheet balances;
  final SequencedMap<Hash, Posting> postings = new LinkedHashMap<>();
  final SequencedMap<Hash, Posting> settled = new LinkedHashMap<>();
  final List<Notice> notices = new ArrayList<>();

  BlockChanges(Network network, LedgerView before, ChainBlock block) {
    this.network = network;
    this.before = before;
    this.block = block;
    this.balances = new BalanceSheet(before::balance);
  }

  int height() {
    return block.height();
  }

  boolean holds(Activation rule) {
    return rule.holds(network, height());
  }

  /** Never true off the main network's schedule, whose block 0 is not read. */
  boolean isFirstBlockOf(Activation rule) {
    return height() == rule.heightOn(network);
  }

  /** Creates tokens. */
  void issue(FactoidAddress address, Ticker ticker, long units) throws IOException {
    if (!balances.add(address, ticker, units)) {
      skip(Optional.empty(), address + " is not paid: its " + ticker + " would pass 63 bits");
    }
  }

  /** Pays rewards, and writes them into history under {@code hash}. */
  void reward(Hash hash, List<Action> rewards) throws IOException {
    for (Action reward : rewards) {
      issue(reward.address(), Tokens.PEG, reward.toAmount());
    }
    post(new Posting(hash, height(), block.time(), height(), rewards));
  }

  void post(Posting posting) {
    (posting.height() == height() ? postings : settled).put(posting.hash(), posting);
  }

  /** As it stands now, whichever block it is in. */
  Optional<Posting> posting(Hash hash) throws IOException {
    Posting recent = postings.getOrDefault(hash, settled.get(hash));
    return recent != null ? Optional.of(recent) : before.posting(hash);
  }

  void skip(Optional<Hash> entry, String why) {
    notices.add(new Notice(entry, why));
  }
}
