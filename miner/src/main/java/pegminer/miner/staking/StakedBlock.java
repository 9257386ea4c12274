package pegminer.miner.staking;

import java.util.List;
import pegminer.factom.Entry;
import pegminer.factom.Hash;

/**
 * What a staker did in one block.
 *
 * @param parent the KeyMR of the block before
 * @param submitted the entries that may have been paid for
 * @param withheld how many a dry run would have paid for
 */
public record StakedBlock(int height, Hash parent, List<Entry> submitted, int withheld) {}
