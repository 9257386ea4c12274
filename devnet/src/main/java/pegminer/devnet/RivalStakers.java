package pegminer.devnet;

import java.util.List;
import java.util.SplittableRandom;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.grader.staking.StakingRules;

/** The rival miners as stakers. Like the Go staker, they all write in minute 8. */
final class RivalStakers {
  private static final int MINUTE = 8;
  private static final Hash CHAIN = Devnet.NETWORK.stakingChain();

  private final List<FactoidAddress> addresses;
  private final LeaderNode node;
  private final SyntheticPrices prices;
  private final SplittableRandom random;
  private final CreditKey payer = CreditKey.random();

  /** The rivals' addresses have no keys, and the network does not ask whose a signature is. */
  private final FactoidKey signer = FactoidKey.random();

  RivalStakers(
      List<FactoidAddress> addresses,
      LeaderNode node,
      SyntheticPrices prices,
      SplittableRandom random) {
    this.addresses = addresses;
    this.node = node;
    this.prices = prices;
    this.random = random;
  }

  void beginMinute() {
    BlockClock clock = node.clock();
    if (clock.minute() != MINUTE) {
      return;
    }
    StakingRules rules = StakingRules.at(Devnet.NETWORK, clock.height()).orElseThrow();
    for (FactoidAddress address : addresses) {
      Entry entry = rules.sign(CHAIN, address, signer, prices.asARivalHasThem(random));
      node.grant(payer.address(), entry.cost());
      node.commit(Commit.ofEntry(entry, payer, clock.nodeTime()));
      node.reveal(entry);
    }
  }
}
